"""A course's templates win at either of their paths. Those in tests/data are Marker 0.1's."""

import re
import shutil
from pathlib import Path
from urllib.parse import urljoin

import pytest
from fastapi.testclient import TestClient
from pypdf import PdfReader

from marker.questions.course.folder import Course
from marker.web.desk.app import desk_site
from marker.web.practice.app import practice_site
from marker.workflows.practice.catalogue import open_catalogue
from tests.lecturer import RIGHT

DATA = Path(__file__).parents[2] / "data"
RELEASED_NAMES = (DATA / "released-template-names.txt").read_text().split()
BEAM = "four-support-beam"


@pytest.fixture
def released(lecturer):
    shutil.copytree(DATA / "released-templates", lecturer.folder / "reports")
    return lecturer


def append(lecturer, name, text):
    with (lecturer.folder / "reports" / name).open("a", encoding="utf-8") as stream:
        stream.write(f"\n{text}\n")


def sheet_text(lecturer):
    lecturer.run("show", BEAM, "--pdf", "q.pdf")
    return " ".join(page.extract_text() for page in PdfReader(lecturer.folder / "q.pdf").pages)


def site_of(lecturer):
    return TestClient(practice_site(open_catalogue(lecturer.folder, [BEAM], "ib-1996")))


def test_every_released_name_is_copied_to_its_released_path(lecturer):
    lecturer.run("copy", *RELEASED_NAMES)
    reports = lecturer.folder / "reports"
    copied = {path.relative_to(reports).as_posix() for path in reports.rglob("*.*")}
    assert copied == set(RELEASED_NAMES)
    assert "four supports" in sheet_text(lecturer)


@pytest.mark.parametrize(
    "names", [("sheet.typ", "print/sheet.typ"), ("site/site.css", "web/site.css")]
)
def test_a_template_is_not_copied_again_under_its_other_name(lecturer, names):
    lecturer.run("copy", names[0])
    assert "Kept" in lecturer.run("copy", names[1]).stdout
    assert not (lecturer.folder / "reports" / names[1]).exists()


def test_a_released_sheet_finds_our_style(released):
    append(released, "sheet.typ", "Our own footer")
    text = sheet_text(released)
    assert "four supports" in text and "Our own footer" in text


@pytest.mark.parametrize("sheet", ["sheet.typ", "print/sheet.typ"])
@pytest.mark.parametrize("style", ["style.typ", "print/style.typ"])
def test_a_sheet_finds_the_courses_style_and_that_its_neighbours(lecturer, sheet, style):
    lecturer.run("copy", sheet, style)
    lecturer.write(str(Path("reports", style).with_name("motto.txt")), "Our own motto")
    append(lecturer, style, '#let motto = read("motto.txt")')
    append(lecturer, sheet, "#motto")
    assert "Our own motto" in sheet_text(lecturer)


def test_released_feedback_is_used_and_made_again_when_edited(released):
    released.set_span()
    for words in ("First words", "Second words"):
        released.edit("reports/feedback.html", "{% block body %}", "{% block body %}" + words)
        released.mark({"s1": RIGHT}, "--feedback", "html")
        assert words in (released.folder / "sitting/results/feedback/s1.html").read_text("utf-8")


@pytest.mark.parametrize("name", ["style.typ", "print/style.typ", "blocks.html"])
def test_documents_rest_on_the_courses_file(lecturer, name):
    lecturer.run("copy", name)
    assert lecturer.folder / "reports" / name in Course(lecturer.folder).templates.document_files()


def test_released_pages_find_all_that_they_link_to(released):
    released.edit("reports/web/practice/question.html", "{% block main %}", "{% block main %}Ours!")
    site = site_of(released)
    page = site.get(f"/questions/{BEAM}/1").text
    assert "Ours!" in page
    waiting, seen = re.findall(r'"(/static/[^"]+)"', page), set()
    while waiting:
        seen.add(address := waiting.pop())
        reply = site.get(address, follow_redirects=False)
        assert reply.status_code == 200, address
        links = re.findall(r'(?:from |url\()"(\.[^"]+)"', reply.text)
        waiting += {urljoin(address, link) for link in links} - seen
    assert {"/static/web/practice/pad.js", "/static/fonts/latin-modern-math.woff2"} <= seen


@pytest.mark.parametrize("kept", ["web/practice/practice.css", "practice/practice.css"])
@pytest.mark.parametrize("asked", ["web/practice/practice.css", "practice/practice.css"])
def test_a_courses_style_sheet_is_served_from_beside_its_pictures(lecturer, kept, asked):
    lecturer.write(f"reports/{kept}", "/* our own */")
    reply = site_of(lecturer).get(f"/static/{asked}")
    assert (reply.text, reply.url.path) == ("/* our own */", f"/static/{kept}")


def test_the_desk_keeps_its_token_on_the_way_to_a_courses_file(lecturer):
    lecturer.write("reports/web/site.css", "/* our own */")
    desk = TestClient(desk_site(lecturer.folder, "token"), base_url="http://127.0.0.1:8123")
    assert desk.get("/token/static/site/site.css").text == "/* our own */"
