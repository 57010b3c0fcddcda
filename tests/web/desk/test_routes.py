"""Who may use the desk, and where it may read and write."""

import re
import subprocess
import sys
from urllib.parse import urlsplit

import httpx
import openpyxl
import pytest
from starlette.testclient import TestClient

from marker.files import MAX_FILE_BYTES, TOO_LARGE
from marker.web.desk.app import desk_site
from marker.web.practice.app import practice_site
from marker.workflows.practice.catalogue import open_catalogue
from tests.workflows.desk.desk_class import marked_quiz

HOST = "http://127.0.0.1:8123"


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("home") / "course"
    folder.mkdir()
    marked_quiz(folder)
    marked_quiz(folder.parent)
    return folder


@pytest.fixture(scope="module")
def client(course):
    return TestClient(desk_site(course, "secret"), base_url=HOST)


def link(path, target):
    try:
        path.symlink_to(target, target_is_directory=target.is_dir())
    except OSError:
        pytest.skip("This system does not allow symbolic links.")


def upload(client, name, content=b"student\n"):
    return client.post("/secret/api/uploads", params={"name": name}, content=content)


def test_every_route_needs_the_token(client):
    routes = client.get("/secret/openapi.json").json()["paths"]
    assert {"/", "/download", "/api/decide"} <= routes.keys()
    for path in (*routes, "/static/desk/desk.css", "/openapi.json"):
        for prefix in ("", "/secre", "/secrets", "/é"):
            for method in ("GET", "POST"):
                assert client.request(method, f"{prefix}{path}?sitting=quiz").status_code == 403


def test_the_practice_site_has_none_of_its_routes(client):
    site = TestClient(practice_site(open_catalogue(questions=["pratt-truss"])))
    for path, methods in client.get("/secret/openapi.json").json()["paths"].items():
        for method in methods if path != "/" else ():
            assert site.request(method, path).status_code == 404, path


def test_links_carry_the_token_and_no_cookie_does(client):
    reply = client.get("/secret/mark?sitting=quiz")
    links = re.findall(r'(?:href|src)="(/[^"]*)', reply.text)
    assert links
    assert all(each.startswith("/secret/") for each in links)
    assert "set-cookie" not in reply.headers
    assert reply.headers["cache-control"] == "no-store"


@pytest.mark.parametrize(
    "headers",
    [
        {"origin": "https://example.org"},
        {"origin": "http://127.0.0.1:8124"},
        {"origin": "null"},
        {"host": "example.org:8123"},
        {"host": "example.org:8123", "origin": "http://example.org:8123"},
        {"host": "127.0.0.1:8124"},
    ],
)
def test_another_origin_or_host_is_refused(client, headers):
    def status(headers):
        return client.post("/secret/api/dismiss?sitting=quiz", headers=headers).status_code

    assert (status({"origin": HOST}), status(headers)) == (200, 403)


def test_a_path_outside_the_folder_is_refused(client, course):
    outside = course.parent
    for name in ("../quiz", "quiz/../../quiz", "..\\quiz", str(outside / "quiz"), "", "a\0b"):
        reply = client.get("/secret/download", params={"sitting": name, "file": "answers.csv"})
        assert reply.status_code in (403, 422), name
    for name in ("../key.csv", "uploads/../../key.csv", str(outside / "key.csv"), "key.csv"):
        assert (
            client.post("/secret/api/mark?sitting=quiz", json={"answers": [name]}).status_code
            == 403
        )
        assert client.get("/secret/exported", params={"file": name}).status_code == 403
    assert client.get("/secret/download?sitting=quiz&file=../sitting.db").status_code == 400


def test_a_link_cannot_lead_outside(tmp_path, course):
    outside, client = course.parent, TestClient(desk_site(tmp_path, "secret"), base_url=HOST)
    link(tmp_path / "linked", outside / "quiz")
    link(marked_quiz(tmp_path) / "students", outside)
    link(tmp_path / "uploads", outside)
    before = sorted(outside.iterdir())
    for name in ("linked", "quiz"):
        assert client.get(f"/secret/mark?sitting={name}").status_code == 403
    assert upload(client, "a.csv").status_code == 403
    assert sorted(outside.iterdir()) == before


@pytest.mark.parametrize("name", ["beam.py", "BEAM.PY", "beam.py. ", "question_bank/beam.pyc"])
def test_a_question_file_is_never_taken(client, course, name):
    assert "Python file" in upload(client, name).json()["detail"]
    assert not list(course.rglob("[bB][eE][aA][mM]*"))


@pytest.mark.parametrize(
    ("name", "kept"),
    [
        ("../../rubrics/policy.yaml", "policy.yaml"),
        ("C:\\reports\\page.html", "page.html"),
        ("nul.csv", "_nul.csv"),
        ("a:b\n.csv", "a_b_.csv"),
        ("..", "file"),
        ("é" * 300 + ".csv", "é" * 98 + ".csv"),
    ],
)
def test_an_upload_gets_a_safe_name(client, name, kept):
    assert re.fullmatch(rf"uploads/[\d-]+/{kept}", upload(client, name).json()["file"])


def test_an_upload_never_overwrites(client, course):
    files = [upload(client, "same.csv", content).json()["file"] for content in (b"1", b"2")]
    assert [(course / each).read_bytes() for each in files] == [b"1", b"2"]


def test_too_large_a_file_is_refused_as_on_the_command_line(client):
    reply = upload(client, "big.csv", bytes(MAX_FILE_BYTES + 1))
    assert reply.json() == {"detail": f"big.csv: {TOO_LARGE}"}


@pytest.mark.parametrize("page", ["review?item=R&at=4", "script?student=s5"])
def test_what_a_student_typed_stays_text(client, page):
    text = client.get(f"/secret/{page}&sitting=quiz").text
    assert "&lt;img src=/x onerror=alert(1)&gt;" in text
    assert "<img src=/x" not in text


def test_the_report_may_be_styled_but_run_nothing(client):
    (policy,) = client.get("/secret/report?sitting=quiz").headers.get_list(
        "content-security-policy"
    )
    assert policy.startswith("default-src 'none'; style-src 'unsafe-inline';")


def test_a_broken_question_or_sitting_costs_no_other(tmp_path):
    (tmp_path / "question_bank").mkdir()
    (tmp_path / "question_bank" / "broken.py").write_text("this is not Python")
    (tmp_path / "old").mkdir()
    (tmp_path / "old" / "sitting.db").write_text("not a database, and long enough to show it")
    client = TestClient(desk_site(tmp_path, "secret"), base_url=HOST)
    bank = client.get("/secret/api/bank").json()
    assert "column-strength" in [each["id"] for each in bank["questions"]]
    assert any("broken.py" in each for each in bank["problems"])
    assert "is damaged" in client.get("/secret/").text
    assert client.get("/secret/api/search", params={"words": "bredt"}).json() == [
        "closed-section-torsion"
    ]


def test_the_command_prints_a_loopback_address_with_its_token(tmp_path):
    command = [sys.executable, "-m", "marker", "desk"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as desk:
        try:
            url = urlsplit(desk.stdout.readline().split()[-1])
            assert (url.hostname, len(url.path) > 30) == ("127.0.0.1", True)
            with httpx.Client(trust_env=False, timeout=60) as client:
                assert client.get(url.geturl()).status_code == 200
                assert client.get(f"http://{url.netloc}/").status_code == 403
        finally:
            desk.terminate()


def test_the_script_and_review_pages_name_the_box_and_show_a_formulas_working(lecturer):
    lecturer.set_span()
    book = openpyxl.Workbook()
    book.active.append(["student", "Q1.R", "Q1.M"])
    book.active.append(["s1", 28, "=B2*5/4"])
    book.save("typed.xlsx")
    lecturer.mark(None, "typed.xlsx")
    client = TestClient(desk_site(lecturer.folder, "secret"), base_url=HOST)
    for page in ("script?student=s1", "review?item=Q1.M&everyone=1"):
        text = client.get(f"/secret/{page}&sitting=sitting").text
        assert "1.2 greatest moment" in text and "(28)*5/4" in text
