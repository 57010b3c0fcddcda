import json
import re

import httpx
import pytest
from click.testing import CliRunner

from marker.cli import main
from marker.web.practice.app import practice_site
from marker.workflows.practice.catalogue import open_catalogue
from tests.web.own_course import QUESTION, RUBRIC, write_course

MARK = "/api/questions/own-beam/variants/1/mark"
PAGE = "/questions/own-beam/1"


@pytest.fixture(scope="module")
def site(serve, tmp_path_factory):
    course = write_course(tmp_path_factory.mktemp("course"))
    (course / "reports/web").mkdir(parents=True)
    (course / "reports/web/site.css").write_text("/* our own */")
    (course / "question_bank/unsound.py").write_text(QUESTION + "q.cross_check(lambda v: {'R': 1})")
    (course / "rubrics/unsound.yaml").write_text(RUBRIC)
    catalogue = open_catalogue(course, ["own-beam", "broken", "unsound"])
    with httpx.Client(base_url=serve(practice_site(catalogue)), trust_env=False, timeout=60) as web:
        yield web


def printed(*words):
    return json.loads(CliRunner().invoke(main, [*words, "--json"]).stdout)


def test_the_routes_agree_with_the_commands(site):
    shown = printed("show", "four-support-beam", "--seed", "12")
    for item in shown["items"]:
        del item["reference"]
    assert site.get("/api/questions/four-support-beam/variants/12").json() == shown
    served = [row for row in site.get("/api/questions").json() if row["title"] != "Kept-back beam"]
    assert served == [row for row in printed("list") if row["id"] != "column-strength"]


def test_marking_takes_numbers_and_text_and_carries_errors(site):
    rows = site.post(MARK, json={"answers": {"R": 20, "M": "60000 N m", "why": None}}).json()
    assert [(r["item"], r["status"], r["marks"], r["out_of"]) for r in rows["answers"]] == [
        ("R", "incorrect", 0, 1),
        ("M", "follow_through", 2, 2),
        ("bmd", "blank", 0, 2),
        ("why", "blank", 0, 2),
    ]
    assert set(rows["answers"][0]) == {"item", "status", "marks", "out_of", "reason"}


def test_nothing_is_given_away_before_it_is_asked_for(site):
    drawing = [{"start": 0, "end": 9, "shape": "up"}] * 2
    script = {"answers": {"R": "3", "M": "4", "why": "determinate"}, "drawings": {"bmd": drawing}}
    replies = [site.get(PAGE), site.get(MARK.removesuffix("/mark")), site.post(MARK, json=script)]
    assert [reply.status_code for reply in replies] == [200] * 3
    # A figure's own coordinates may be any numbers at all.
    text = re.sub(r' (d|x|y|width|height|viewBox)="[^"]*"', "", "".join(r.text for r in replies))
    for secret in ("18.5", "55.5", "statically", "Equilibrium", "flipped_reaction", "symmetry"):
        assert secret not in text
    assert [0.5, 55.5] in site.post(f"{PAGE}/overlay/bmd", json=script).json()["right"]["salient"]
    assert "statically" in site.post(f"{PAGE}/points/why", json={"typed": ""}).text


def test_help_comes_a_step_at_a_time(site):
    hint, first, last = (site.get(f"{PAGE}/{x}").text for x in ("hint/M", "step/M/1", "step/M/2"))
    assert "Cut under the load" in hint
    assert "lever arm" in first
    assert "55.5" not in hint + first
    assert "55.5" in last
    assert "Equilibrium" not in site.get(f"{PAGE}/hint/why").text


@pytest.mark.parametrize(
    ("path", "status", "words"),
    [
        ("/api/questions/nothing/variants/1", 404, "no question 'nothing'"),
        ("/api/questions/column-strength/variants/1", 404, "no question"),
        ("/api/questions/broken/variants/1", 404, "no question"),
        ("/api/questions/unsound/variants/1", 503, "cannot be shown just now"),
        *(
            (f"/api/questions/own-beam/variants/{seed}", 422, "a seed is a whole number")
            for seed in ("-1", "1.0", "abc", "9" * 21, "٣")
        ),
        (f"{PAGE}/step/M/3", 404, "last step"),
        (f"{PAGE}/hint/arm", 422, "not one of this question's items"),
        ("/static/web/base.html", 404, "no such file"),
    ],
)
def test_a_bad_address_is_refused_clearly(site, path, status, words):
    reply = site.get(path)
    assert (reply.status_code, words in reply.json()["detail"]) == (status, True)
    assert "default-src 'none'" in reply.headers["content-security-policy"]


@pytest.mark.parametrize(
    ("body", "status", "words"),
    [
        (b"{", 422, "not valid JSON"),
        (b"[]", 422, "JSON object"),
        (b"{}", 422, "answers"),
        (b'{"answers": {"Q": "1"}}', 422, "'Q' is not one of"),
        (b'{"answers": {"\\ud800": "1"}}', 422, ""),
        (b'{"answers": {"R": true}}', 422, "text or a finite number"),
        (b'{"answers": {"R": NaN}}', 422, "text or a finite number"),
        (b'{"answers": {}, "drawings": {"bmd": []}}', 422, "2 stretches"),
        (b'{"answers": {}, "drawings": {"R": []}}', 422, "not a diagram"),
        (b'{"answers": {}, "ticks": {"why": [2]}}', 422, "from 0 to 1"),
        pytest.param(b"[" * 50_000, 400, "", id="deep"),
        pytest.param(b" " * 70_000, 413, "64 kB", id="large"),
        pytest.param([b" " * 10_000] * 7, 413, "64 kB", id="large-in-chunks"),
    ],
)
def test_a_bad_body_is_refused_clearly(site, body, status, words):
    reply = site.post(MARK, content=body, headers={"content-type": "application/json"})
    assert (reply.status_code, words in reply.json()["detail"]) == (status, True)


def test_typed_text_stays_text(site):
    markup = r"<b>determinate</b> \href{x}{y}"
    assert "<b>" not in site.post(f"{PAGE}/reading/R", json={"typed": markup}).text
    assert "<b>" not in site.get("/", params={"search": markup}).text


def test_sheets_a_courses_own_style_and_the_description(site):
    assert site.get(f"{PAGE}/sheet.pdf").content.startswith(b"%PDF")
    assert site.get("/static/web/site.css").text == "/* our own */"
    assert list(site.get("/openapi.json").json()["paths"]) == [
        "/api/questions",
        "/api/questions/{id}/variants/{seed}",
        "/api/questions/{id}/variants/{seed}/mark",
    ]
    assert "//" not in site.get("/docs").text
