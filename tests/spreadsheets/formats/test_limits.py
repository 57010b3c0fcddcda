import random

import pytest

from marker.questions.course.student import Student
from marker.spreadsheets.answers.intake import Expected, read_answers
from tests.spreadsheets.saving import members_of, xlsx, zipped

EXPECTED = Expected("sitting", [Student("s1"), Student("s2")], ["Q1.f"])
SHEET = "xl/worksheets/sheet1.xml"
GOOD = b"student,Q1.f\ns2,2\n"


@pytest.fixture
def parts(tmp_path):
    return members_of(xlsx(tmp_path / "a.xlsx", [["student", "Q1.f"], ["s1", 1]]).read_bytes())


def beside_a_good_file(tmp_path, data):
    """Who was marked, and what was said, when the data is handed in with another's answers."""
    (tmp_path / "all.zip").write_bytes(zipped({"a.xlsx": data, "b.csv": GOOD}))
    intake = read_answers([tmp_path / "all.zip"], EXPECTED)
    marked = [script.student.id for script in intake.scripts]
    return marked, " ".join(problem.message for problem in intake.problems)


def with_rows(parts, rows):
    return zipped(parts | {SHEET: parts[SHEET].replace(b"</sheetData>", rows + b"</sheetData>")})


def ods(rows):
    def row(*texts):
        cells = "".join(f"<t:table-cell><p>{text}</p></t:table-cell>" for text in texts)
        return f"<t:table-row>{cells}</t:table-row>"

    table = f"<t:table>{row('student', 'Q1.f')}{row('s1', '1')}{rows}</t:table>"
    return zipped({"content.xml": f'<document xmlns:t="urn:table">{table}</document>'})


@pytest.mark.parametrize(("filler", "count"), [(b" ", 20_000_000), (b"<a>", 20_000)])
def test_inflated_or_nested_xml_is_refused(tmp_path, parts, filler, count):
    marked, said = beside_a_good_file(tmp_path, with_rows(parts, filler * count))
    assert marked == ["s2"]
    assert "far more than a spreadsheet needs" in said


def test_entities_are_refused(tmp_path, parts):
    bomb = b'<!DOCTYPE w [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]><worksheet>&b;</worksheet>'
    marked, said = beside_a_good_file(tmp_path, zipped(parts | {SHEET: bomb}))
    assert (marked, "XML entities" in said) == (["s2"], True)


def test_an_oversized_member_is_not_unpacked(tmp_path):
    marked, said = beside_a_good_file(tmp_path, bytes(51 * 1024 * 1024))
    assert (marked, "limit of 50 MB" in said) == (["s2"], True)


def test_zips_within_zips_end(tmp_path):
    data = GOOD
    for _ in range(5):
        data = zipped({"inner.zip": data})
    marked, said = beside_a_good_file(tmp_path, data)
    assert (marked, "inside too many others" in said) == (["s2"], True)


def test_a_million_empty_rows_are_passed_over(tmp_path, parts):
    last = b'<row r="1048576"><c r="XFD1048576" s="0"/></row>'
    assert beside_a_good_file(tmp_path, with_rows(parts, last)) == (["s1", "s2"], "")
    empty = (
        '<t:table-row t:number-rows-repeated="1048000">'
        '<t:table-cell t:number-columns-repeated="16384"/></t:table-row>'
    )
    assert beside_a_good_file(tmp_path, ods(empty)) == (["s1", "s2"], "")


def test_a_billion_repeated_cells_are_refused(tmp_path):
    full = (
        '<t:table-row t:number-rows-repeated="1000000"><t:table-cell '
        't:number-columns-repeated="1000"><p>x</p></t:table-cell></t:table-row>'
    )
    marked, said = beside_a_good_file(tmp_path, ods(full))
    assert (marked, "filled cells" in said) == (["s2"], True)


def test_no_damage_costs_another_student(tmp_path, parts):
    chance = random.Random(1)

    def damaged(data):
        spoilt = bytearray(data)
        for _ in range(3):
            spoilt[chance.randrange(len(data))] = chance.choice(b'0<"A\xff\x00')
        return bytes(spoilt)

    for _ in range(100):
        name = chance.choice(sorted(parts))
        for data in (damaged(zipped(parts)), zipped(parts | {name: damaged(parts[name])})):
            assert "s2" in beside_a_good_file(tmp_path, data)[0]
