"""Five textbook questions, from the file to marks, practice and the platforms."""

import shutil
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner
from pypdf import PdfReader

from marker.cli import main

QUESTIONS = Path(__file__).parents[2] / "data/questions"
# At the original data, worked by hand.
RIGHT = {
    # T = 20/9.81; R = 400 sin 60/9.81; E = 0.4 x 300/2
    "projectile": {"y": "t*(u sin(theta) - 0.5*g*t)", "T": "2.039", "R": "35.31", "E": "60 J"},
    # 12 (1 - 0.6065) = 4.722; 1.2 mA x 0.6065
    "rc-circuit": {"tau": "1 s", "v_C": "4.722", "I": "0.7278", "loop": "V - q/C = R*i"},
    # 15000/(287 x 300.15) kg; 0.1741 x 718 x 123 J; 3 x 423.15/300.15
    "ideal-gas": {"m": "0.1741 kg", "Q": "15.38", "p_2": "422.9 kPa", "valve": "no"},
    # 3/60.05/0.5; -log10(0.001341)
    "weak-acid": {"c": "0.0999", "pH": "2.87"},
    # 500/(1 - 0.78353) = 2309.75
    "loan": {"A": "2309.75", "I": "1548.74", "B": "8190.25", "trend": "it falls"},
}
# A mistake, and where there is one the answer that follows from it.
SLIPPED = {
    "projectile": {"T": ("1.019", "partial"), "R": ("17.66", "follow_through")},
    "rc-circuit": {"v_C": ("7.278", "incorrect"), "I": ("0.4722", "follow_through")},
    "ideal-gas": {"p_2": ("16.67", "incorrect"), "valve": ("yes", "follow_through")},
    "weak-acid": {"c": ("0.999", "partial"), "pH": ("2.373", "follow_through")},
    "loan": {"A": ("2500", "partial"), "I": ("2500", "follow_through")},
}
PAPER = f"questions: [{', '.join(RIGHT)}]\n"


@pytest.fixture
def course(lecturer):
    shutil.copytree(QUESTIONS, lecturer.folder / "question_bank")
    return lecturer


def labelled(answers):
    return {
        f"Q{number}.{item}": each
        for number, items in enumerate(answers.values(), 1)
        for item, each in items.items()
    }


@pytest.mark.parametrize("id", RIGHT)
def test_each_is_short_and_passes_the_check(course, id):
    assert len((QUESTIONS / f"{id}.yaml").read_text(encoding="utf-8").splitlines()) <= 40
    course.run("check", id, "--variants", 8)


def test_issued_and_marked(course):
    course.issue(PAPER + "original: true\nwritten: true", ("s1", "s2"), documents=True)
    pages = PdfReader(course.folder / "sitting/students/s1.pdf").pages
    assert "Charging a capacitor" in "".join(page.extract_text() for page in pages)
    right, slipped = labelled(RIGHT), labelled(SLIPPED)
    right["Q2.graph"] = course.key()["s1"]["Q2.graph"]
    prose = {"Q4.why": "It is a common ion, so the equilibrium shifts left."}
    typed = {"s1": right | prose, "s2": {label: each[0] for label, each in slipped.items()}}
    marked = course.mark(typed, "--feedback", "html")
    assert {k: marked.answer("s1", k)["status"] for k in right} == dict.fromkeys(right, "correct")
    assert {k: (v[0], marked.answer("s2", k)["status"]) for k, v in slipped.items()} == slipped
    assert marked.answer("s1", "Q4.why")["status"] == "review"
    feedback = (course.folder / "sitting/results/feedback/s2.html").read_text(encoding="utf-8")
    assert "left the temperatures in Celsius" in feedback and "data:image/png" in feedback


@pytest.mark.parametrize("id", RIGHT)
def test_practised(course, id):
    result = CliRunner().invoke(main, ["practise", id], "hint\nstep\nsolution\n")
    assert result.exit_code == 0 and "Total: 0/" in result.stdout and "[[" not in result.stdout


def test_exported_with_their_pictures(course):
    course.write("paper.yaml", PAPER + "original: true")
    course.run("export", "moodle", "paper.yaml", "--out", "quiz.xml")
    quiz = ElementTree.parse(course.folder / "quiz.xml")
    words = "".join(quiz.getroot().itertext())
    assert all(each in words for each in ("=35.31", "=4.72", "=15.3", "=2.87", "=2309.7"))
    assert len(quiz.findall(".//file")) >= 4
    course.run("export", "qti", "paper.yaml", "--out", "quiz.zip")
    with zipfile.ZipFile(course.folder / "quiz.zip") as package:
        assert sum(name.endswith((".png", ".svg")) for name in package.namelist()) >= 4
