"""What a platform would refuse or misread is avoided, or told to the lecturer."""

from xml.etree import ElementTree

from tests.spreadsheets.saving import members_of

LONG = """
from marker.authoring import Question, between

question = q = Question("A long chain", topics=["bars"])
F = q.given("F", "kN", original=12, draw=between(5, 40, step=1))
q.text("A bar carries [[F=]].")
a = q.ask("a", 2 * F, "Find a.", "First. " * {0}, unit="kN")
b = q.ask("b", 3 * a, "Find b.", "Second. " * 250, unit="kN")
q.ask("c", 7 * b, "Find c.", "Third. " * 250, unit="kN")
"""


def export(lecturer, platform, *options, words=300):
    lecturer.write("question_bank/long.py", LONG.format(words))
    lecturer.write("rubrics/long.yaml", "a: {marks: 1}\nb: {marks: 1}\nc: {marks: 1}\n")
    lecturer.write("paper.yaml", "questions: [long]\nseed: fixed\n")
    result = lecturer.run(
        "export", platform, "paper.yaml", "--variants", 2, "--out", "out", *options
    )
    return (lecturer.folder / "out").read_bytes(), result


def comments(data):
    roots = [ElementTree.fromstring(xml) for xml in members_of(data).values()]
    return {
        item.get("title"): item.findtext("{*}itemfeedback[@ident='general_fb']//{*}mattext")
        for root in roots
        for item in root.iterfind(".//{*}item")
    }


def test_earlier_working_gives_way_to_canvas_comment_limit(lecturer):
    data, result = export(lecturer, "qti", "--mixed")
    found = comments(data)
    assert max(map(len, found.values())) <= 5120 and "will not save" not in result.stdout
    second, third = found["Q1.b, variant 1"], found["Q1.c, variant 1"]
    assert "First." in second and "left out" not in second
    assert "First." not in third and all(
        each in third for each in ("Second.", "Third.", "left out")
    )


def test_an_items_own_working_is_kept_and_listed(lecturer):
    data, result = export(lecturer, "qti", words=800)
    assert comments(data)["Q1.a"].count("First.") == 800
    assert "will not save an edit to Q1.a until" in result.stdout


def test_moodle_students_are_told_how_to_type_numbers(lecturer):
    data, result = export(lecturer, "moodle")
    assert data.count(b"decimal point, not a comma") == 2
    assert "522,7 as 5227" in result.stdout and not result.stderr


def test_a_moodle_file_over_the_upload_limit(lecturer):
    data, result = export(lecturer, "moodle", words=160_000)
    assert 2 * 1024**2 < len(data) < 4 * 1024**2
    assert "takes only 2 MB" in result.stderr and "--variants 1." in result.stderr
