"""The manual's examples, run as a reader would run them."""

import json
import re
import shlex
from pathlib import Path

import pytest

from marker import authoring
from marker.cli import main
from marker.questions.rubrics import rubric

DOCS = Path(__file__).parents[1] / "docs"
PAGES = {path.stem: path.read_text(encoding="utf-8") for path in sorted(DOCS.glob("*.md"))}
AUTHORING, OWN_KEY = PAGES["authoring"], PAGES["own-key"]
README = (DOCS.parent / "README.md").read_text(encoding="utf-8")
BLOCK = re.compile(r'^```(\w*)(?: title="(.+?)")?\n(.*?)^```', re.DOTALL | re.MULTILINE)
FORMULAS = re.findall(r"^\| `(.+?)` \|(.*?)\| ([\d.]+|refused) \|.*\|$", OWN_KEY, re.MULTILINE)


def follow(lecturer, page, commands=True):
    """Write each titled block to its file, and run the shell and Python blocks, in order."""
    names = {}
    for language, title, body in BLOCK.findall(page):
        if title:
            lecturer.write(title, body)
        elif commands and language == "python":
            exec(body, names)
        elif commands and language == "sh":
            for line in body.splitlines():
                lecturer.run(*shlex.split(line)[1:])
    return names


def every_command(group=main, words=()):
    yield words, group
    for name, command in getattr(group, "commands", {}).items():
        yield from every_command(command, (*words, name))


def parse(line):
    """Check a command's words without running it, as for one that starts a server."""
    command, words = main, shlex.split(line, comments=True)[1:]
    while hasattr(command, "commands"):
        command = command.commands[words.pop(0)]
    return command.make_context(command.name, words)


@pytest.mark.parametrize(("words", "command"), list(every_command()))
def test_every_commands_help_has_an_example_of_it(words, command):
    example = " ".join(command.help.partition("Example:")[2].split())
    assert example.split()[: len(words) + 1] == ["marker", *words]
    parse(example)


def test_every_command_in_the_manual_is_well_formed():
    blocks = [body for page in (README, *PAGES.values()) for _, _, body in BLOCK.findall(page)]
    lines = [line for body in blocks for line in re.findall(r"(?m)^marker .*", body)]
    assert len([parse(line) for line in lines]) > 25


def test_the_reference_has_every_command_and_option():
    for words, command in every_command():
        options = {o for p in command.params for o in p.opts if o.startswith("--")} - {"--version"}
        assert all(each in PAGES["reference"] for each in (*words, *options)), words


def test_every_link_leads_somewhere_and_the_readme_lists_every_page():
    pages = {DOCS / f"{name}.md": text for name, text in PAGES.items()}
    for name in ("README.md", "CONTRIBUTING.md"):
        pages[DOCS.parent / name] = (DOCS.parent / name).read_text(encoding="utf-8")
    for path, text in pages.items():
        for file, anchor in re.findall(r"\]\((?!https?:)([\w./-]*)#?([\w-]*)\)", text):
            target = path.parent / file if file else path
            assert target.exists(), (path.name, file)
            if anchor:
                headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
                assert anchor in {"-".join(re.findall(r"\w+", h.lower())) for h in headings}, anchor
    assert all(f"docs/{name}.md" in README for name in PAGES)


def test_every_picture_is_shown_and_small():
    manual = "".join((README, *PAGES.values()))
    shown = set(re.findall(r"!\[[^]]+\]\((?:docs/)?pictures/(.+?)\)", manual))
    pictures = list((DOCS / "pictures").iterdir())
    assert shown == {each.name for each in pictures}
    assert max(each.stat().st_size for each in pictures) < 150_000


def test_the_guide(lecturer):
    follow(lecturer, PAGES["guide"])
    rows = lecturer.read("week3/results/answers.csv")
    assert [row["status"] for row in rows if row["typed"]] == [
        *["correct"] * 4,
        *("incorrect", "follow_through", "follow_through", "correct"),
    ]


def test_the_example_of_how_marks_are_decided(lecturer):
    rows = re.findall(r"(?m)^\| (\S+) \| (\S+) \| (\S+) \| (\w+, \w+, \w+) \|", PAGES["marks"])
    labels = ("Q1.udl_total", "Q1.r_c", "Q1.r_d")
    typed = {f"s{n}": dict(zip(labels, row, strict=False)) for n, row in enumerate(rows)}
    lecturer.issue("original: true\nquestions: [four-support-beam]", typed)
    marked = lecturer.mark(typed)
    assert [", ".join(marked.statuses(each)[:3]) for each in typed] == [row[3] for row in rows]
    assert len(rows) == 7


@pytest.mark.parametrize("page", ["reference", "figures", "solver", "solver-structures"])
def test_the_python_examples_run(lecturer, page):
    assert len(follow(lecturer, PAGES[page])) > 2


def test_the_bank_page_lists_each_question_with_its_marks(lecturer):
    follow(lecturer, PAGES["bank"])
    listed = json.loads(lecturer.run("list", "--json").stdout)
    rows = re.findall(r"(?m)^\| `([a-z-]+)` \| (\d+) \|", PAGES["bank"])
    assert sorted(rows) == [(each["id"], str(each["marks"])) for each in listed]


def test_the_tutorial(lecturer):
    follow(lecturer, AUTHORING)
    lecturer.issue("original: true\nquestions: [tip-load]")
    marked = lecturer.mark(
        {"s1": {"Q1.M": "36", "Q1.delta": "6.05"}, "s2": {"Q1.M": "18", "Q1.delta": "3.03"}}
    )
    assert (marked.total("s1"), marked.total("s2")) == (5, 3.5)


def test_the_reference_names_everything_public():
    methods = {name for name in dir(authoring.Question) if name[0] != "_"} - {"build"}
    models = (rubric._ItemLines, rubric._MistakeLines, rubric.Point)
    names = {*authoring.__all__, *methods, *(name for m in models for name in m.model_fields)}
    assert names - set(re.findall(r"`(\w+)[`(]", AUTHORING)) == set()


def test_the_own_key_example(lecturer):
    follow(lecturer, OWN_KEY)
    marks = [float(row["marks"]) for row in lecturer.read("circuits/results/answers.csv")]
    assert (sum(marks[:5]), sum(marks[5:])) == (7, 4.5)


@pytest.mark.parametrize(("answer", "unit", "gives"), FORMULAS)
def test_the_units_in_a_key(lecturer, answer, unit, gives):
    follow(lecturer, OWN_KEY, commands=False)
    key = lecturer.table("key.csv", [{"item": "x", "answer": answer, "unit": unit.strip()}])
    options = ("--key", key, "--data", "units.csv")
    if gives == "refused":
        answers = lecturer.table("answers.csv", [{"student": "sim01", "x": "1"}])
        assert "key.csv, row 2" in lecturer.run("mark", "s", answers, *options, status=1).stderr
    else:
        marked = lecturer.mark({"sim01": {"x": gives}}, *options)
        reference = float(marked.answer("sim01", "x")["reference"])
        assert reference == pytest.approx(float(gives), rel=2e-4)


def test_the_first_yaml_question(lecturer):
    follow(lecturer, PAGES["questions"])
    shown = lecturer.run("show", "tank-drain", "--set", "h=5", "--set", "d=20", "--solution").stdout
    assert "9.905" in shown and "3.112" in shown  # the root of 98.1, times 314.16 mm^2
