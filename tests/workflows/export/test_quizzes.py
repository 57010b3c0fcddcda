"""The exports are read back as each platform reads them, and marked against answers worked here."""

import base64
import html
import io
import re
import zipfile
from xml.etree import ElementTree

import pytest

from tests.lecturer import SPAN, SPAN_RUBRIC

GAP = re.compile(r"\{(\d+):(NUMERICAL|MULTICHOICE_V):(.*?)(?<!\\)\}", re.DOTALL)
ALTERNATIVE = re.compile(r"(?:=|%([\d.]+)%)(.+?)(?<!\\)#(.*)", re.DOTALL)
PNG = b"\x89PNG"

MIXED = """
from marker.authoring import Question, between

question = q = Question("A bar", topics=["bars"])
P = q.symbol("P", "N")
A = q.given("A", "mm^2", original=400, draw=between(200, 900, step=10))
F = q.given("F", "kN", original=12, draw=between(5, 40, step=1))
E = q.given("E", "GPa", original=200)
q.text("A bar with [[A=]] and [[E=]] carries [[F=]].")
s = q.ask_formula("s", F / A, "Give the stress as a formula.", terms=[F, A], unit="Pa")
q.ask("strain", s / E, "Find the strain.", "Use Hooke's law.")
q.ask_choice("odd", "a } b", "Which?", options=["=1 ~ #2", "a } b", "x < y"])
"""
MIXED_RUBRIC = """
s: {marks: 2}
strain: {marks: 1.5}
odd:
  marks: 1
  mistakes:
    less: {answer: x < y, credit: 25%, student: "Not {x} ~ #1.", examiner: chose less}
"""


@pytest.fixture
def course(lecturer):
    lecturer.write("question_bank/span.py", SPAN)
    lecturer.write("rubrics/span.yaml", SPAN_RUBRIC)
    lecturer.write("question_bank/bar.py", MIXED)
    lecturer.write("rubrics/bar.yaml", MIXED_RUBRIC)
    return lecturer


def export(lecturer, platform, paper, *options, variants=3):
    lecturer.write("paper.yaml", paper)
    result = lecturer.run(
        "export", platform, "paper.yaml", "--variants", variants, "--out", "out", *options
    )
    return (lecturer.folder / "out").read_bytes(), result.stdout


def given(text, name):
    return float(re.search(rf"\\\({name} = ([\d.]+)", text)[1])


def span_answers(text):
    w, span = given(text, "w"), given(text, "L")
    return {"R": w * span / 2, "M": w * span**2 / 8, "stress": w * span**2 / 8 / 0.3}


def categories(data):
    assert data.startswith(b"<?xml")
    found = {}
    for question in ElementTree.fromstring(data):
        if question.get("type") == "category":
            questions = found[question.findtext("category/text")] = []
        else:
            questions.append(question)
    return found


def gaps(question):
    def shown(text):
        return html.unescape(html.unescape(text).replace(r"\}", "}").replace(r"\#", "#"))

    return [
        (
            int(weight),
            [
                (float(match[1] or 100), shown(match[2]), shown(match[3]))
                for match in map(ALTERNATIVE.fullmatch, body.split("~"))
            ],
        )
        for weight, _, body in GAP.findall(question.findtext("questiontext/text"))
    ]


def moodle_mark(alternatives, typed):
    for share, answer, feedback in alternatives:
        value, tolerance = map(float, answer.split(":"))
        if abs(typed - value) <= tolerance:
            return share, feedback
    return 0, ""


def quizzes(data):
    archive = zipfile.ZipFile(io.BytesIO(data))
    manifest = ElementTree.fromstring(archive.read("imsmanifest.xml"))
    listed = {file.get("href") for file in manifest.iterfind(".//{*}file")}
    assert listed == set(archive.namelist()) - {"imsmanifest.xml"}
    found = manifest.iterfind(".//{*}resource[@type='imsqti_xmlv1p2']/{*}file")
    return [ElementTree.fromstring(archive.read(file.get("href"))) for file in found]


def items(parent):
    return list(parent.iterfind(".//{*}item"))


def stem(item):
    return item.findtext("{*}presentation/{*}material/{*}mattext")


def fields(item):
    return [entry.text for entry in item.iterfind(".//{*}fieldentry")]


def canvas_accepts(item, typed):
    tests = item.iterfind(".//{*}respcondition[{*}setvar]/{*}conditionvar")
    return any(float(low.text) <= round(typed, 4) <= float(high.text) for low, high in tests)


def test_moodle_marks_each_variant_to_the_papers_tolerance(course):
    paper = "title: A/B\nquestions: [span]\nmarking: {tolerance: 2%, slip: 40%}"
    data, said = export(course, "moodle", paper)
    ((name, questions),) = categories(data).items()
    assert name == "$course$/A∕B/Q1 A simple span (6 marks)"
    assert len({question.findtext("questiontext/text") for question in questions}) == 3
    for question in questions:
        answers = span_answers(question.findtext("questiontext/text"))
        assert [weight for weight, _ in gaps(question)] == [2, 3, 1]
        for right, (_, listed) in zip(answers.values(), gaps(question), strict=True):
            factors = (1, 1.02, 0.98, 1.0201, 0.9799, -1, 1000)
            shares = [moodle_mark(listed, right * factor)[0] for factor in factors]
            assert shares == [100, 100, 100, 0, 0, 40, 40]
        mistaken = moodle_mark(gaps(question)[0][1], 2 * answers["R"])
        assert mistaken == (25, "Two supports share the load.")
        assert "Cut at midspan." in question.findtext("generalfeedback/text")
        assert "Why is" not in question.findtext("questiontext/text")
    assert "Left out of the marks: Q1.why (prose, 2 marks)" in said
    assert "no follow-through" in said


def test_parts_marks_and_original_data_are_honoured(course):
    paper = "original: true\nquestions: [{id: span, parts: [b], marks: 10}]"
    data, said = export(course, "moodle", paper)
    ((question,),) = categories(data).values()
    (first, moment), (second, stress) = gaps(question)
    assert first == 3 * second
    assert moodle_mark(moment, 37.5)[0] == moodle_mark(stress, 125)[0] == 100
    assert "R = 30" in question.findtext("questiontext/text")
    assert "Q1 10." in said and "one variant" in said


def test_moodle_says_what_is_needed_but_unmarked_and_escapes_its_own_syntax(course):
    data, said = export(course, "moodle", "original: true\nquestions: [bar]")
    ((question,),) = categories(data).values()
    (first, strain), (second, choice) = gaps(question)
    assert (first, second) == (3, 2)
    assert moodle_mark(strain, 1.5e-4)[0] == 100
    assert [each[:2] for each in choice] == [(0, "=1 ∼ #2"), (100, "a } b"), (25, "x < y")]
    assert choice[2][2] == "Not {x} ∼ #1."
    assert "Give the stress as a formula." in question.findtext("questiontext/text")
    assert "work out Q1.s, for no marks, in order to answer Q1.strain" in said


def test_a_question_that_moodle_cannot_mark_at_all_is_an_essay(course):
    data, said = export(course, "moodle", "questions: [{id: span, parts: [c]}]", variants=1)
    ((question,),) = categories(data).values()
    assert (question.get("type"), question.findtext("defaultgrade")) == ("essay", "2")
    assert "Mark by hand, as one essay question: Q1.why" in said


def test_variants_follow_the_seed_but_are_nobody_elses(course):
    def draws(paper):
        (questions,) = categories(export(course, "moodle", paper)[0]).values()
        return [span_answers(each.findtext("questiontext/text"))["M"] for each in questions]

    paper = "seed: practice\nquestions: [span]"
    assert draws(paper) == draws(paper)
    assert draws("questions: [span]") != draws("questions: [span]")
    course.issue(paper, students=("1", "2", "3"))
    issued = {float(key["Q1.M"]) for key in course.key().values()}
    assert issued.isdisjoint(draws(paper))


def test_too_few_variants_are_reported_and_never_repeated(course):
    course.edit("question_bank/span.py", "between(7, 40, step=1)", "between(7, 9, step=2)")
    course.edit("question_bank/span.py", ", draw=between(5, 12, step=0.5)", "")
    data, said = export(course, "moodle", "seed: a\nquestions: [span]")
    assert [len(each) for each in categories(data).values()] == [2]
    assert "only 2 of 3 variants differ" in said


def test_canvas_keeps_a_variant_together_in_a_quiz_of_its_own(course):
    data, said = export(course, "qti", "seed: a\nquestions: [span]")
    assert len({stem(items(quiz)[0]) for quiz in quizzes(data)}) == 3
    idents = [item.get("ident") for quiz in quizzes(data) for item in items(quiz)]
    assert len(set(idents)) == 12
    for quiz in quizzes(data):
        *numbers, essay = items(quiz)
        assert [fields(item) for item in numbers] == [["numerical_question", m] for m in "231"]
        assert fields(essay) == ["essay_question", "2"]
        for item, right in zip(numbers, span_answers(stem(numbers[0])).values(), strict=True):
            accepted = [canvas_accepts(item, right * f) for f in (1, 1.01, 0.99, 1.0101, 2, -1)]
            assert accepted == [True] * 3 + [False] * 3
        comments = [text.text for text in numbers[0].iterfind("{*}itemfeedback//{*}mattext")]
        assert "Half of the load." in comments[0] and "Cut at midspan." not in comments[0]
        assert "Two supports share the load." in comments[1]
    assert "3 quizzes" in said and "essay questions: Q1.why (prose, 2 marks)" in said


def test_each_mixed_question_can_be_answered_from_its_own_text(course):
    (quiz,) = quizzes(export(course, "qti", "questions: [span]\nwritten: false", "--mixed")[0])
    groups = quiz.findall(".//{*}section/{*}section")
    assert [group.findtext(".//{*}selection_number") for group in groups] == ["1"] * 3
    assert [group.findtext(".//{*}points_per_item") for group in groups] == ["2", "3", "1"]
    for group, name in zip(groups, ("R", "M", "stress"), strict=True):
        assert len(items(group)) == 3
        for item in items(group):
            assert canvas_accepts(item, span_answers(stem(item))[name])
            assert stem(item).count("Answer here") == 1
    assert given(stem(items(groups[2])[0]), "Z") == 300


def test_single_items_are_picked_at_random_without_asking(course):
    (quiz,) = quizzes(export(course, "qti", "questions: [{id: span, parts: a}]")[0])
    assert (quiz.findtext(".//{*}selection_number"), len(items(quiz))) == ("1", 3)


def test_a_small_answer_survives_canvas_rounding(course):
    data, said = export(course, "qti", "original: true\nquestions: [bar]")
    _, strain, choice = items(quizzes(data)[0])
    assert r"multiplied by \(10^{3}\)" in stem(strain)
    assert [canvas_accepts(strain, typed) for typed in (0.15, 0.1515, 0.152)] == [True, True, False]
    assert "power of ten in Q1.strain" in said
    right = choice.findtext(".//{*}respcondition[{*}setvar]//{*}varequal")
    assert choice.findtext(f".//{{*}}response_label[@ident='{right}']//{{*}}mattext") == "a } b"


def test_figures_travel_with_their_descriptions(lecturer):
    paper = "seed: a\noriginal: true\nquestions: [four-support-beam]"
    lecturer.issue(paper, students=("s1",))
    ((question,),) = categories(export(lecturer, "moodle", paper)[0]).values()
    for part in question.findall("*[@format='html']"):
        shown = re.findall(r'src="@@PLUGINFILE@@/([^"]+)" alt="[^"]{20,}"', part.findtext("text"))
        files = {file.get("name"): base64.b64decode(file.text) for file in part.findall("file")}
        assert set(shown) == set(files) and len(files) >= 3
        assert all(png.startswith(PNG) for png in files.values())
    key = lecturer.key()["s1"]
    for (label, reference), (_, listed) in zip(key.items(), gaps(question), strict=True):
        if label in ("Q1.sfd", "Q1.bmd"):
            (right,) = [text for share, text, _ in listed if share == 100]
            assert f"Answer: d{right[1:]}" in question.findtext("generalfeedback/text")
        else:
            assert moodle_mark(listed, float(reference))[0] == 100

    data, _ = export(lecturer, "qti", paper)
    archive = zipfile.ZipFile(io.BytesIO(data))
    stems = "".join(map(stem, items(quizzes(data)[0])))
    paths = re.findall(r'src="%24IMS-CC-FILEBASE%24/([^"]+)"', stems)
    assert len(paths) >= 7 and all(archive.read(path).startswith(PNG) for path in paths)


def test_the_paper_is_never_overwritten(course):
    path = course.write("paper.yaml", "questions: [span]")
    result = course.run("export", "moodle", path, "--out", path, status=1)
    assert "is the paper itself" in result.stderr
    assert path.read_text(encoding="utf-8") == "questions: [span]"
