"""The whole job, in a real browser."""

import csv
import io
import zipfile

import openpyxl
import pytest
from click.testing import CliRunner

from marker.cli import main
from marker.sitting.store import open_store
from marker.web.desk.app import desk_site
from tests.workflows.desk.desk_class import ANSWERS, marked_quiz, write_files

CLASS = "student,name\ns1,Simulated Student 1\ns2,Simulated Student 2\ns3,<b>Simulated</b> 3\n"


@pytest.fixture
def desk(page, serve, tmp_path):
    (tmp_path / "course").mkdir()
    page.set_default_timeout(60_000)
    page.goto(serve(desk_site(tmp_path / "course", "secret")) + "secret/")
    return page


def command(*words):
    outcome = CliRunner().invoke(main, [str(word) for word in words])
    assert outcome.exit_code == 0, outcome.output


def fetched(page, name):
    with page.expect_download() as started:
        page.get_by_role("link", name=name, exact=True).click()
    return started.value.path().read_bytes()


def rows_of(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def cells_of(data):
    return list(openpyxl.load_workbook(io.BytesIO(data)).worksheets[0].values)


def press(page, *keys, until):
    for key in keys:
        page.keyboard.press(key)
    page.locator(until).wait_for()


def go_to_finish(page):
    page.click(".steps a:has-text('Finish')")
    page.locator(".comments p").first.wait_for()


def test_from_an_empty_folder_to_the_command_lines_marks(desk, axe, tmp_path):
    page, class_list, answers = desk, tmp_path / "class.csv", tmp_path / "answers.csv"
    class_list.write_text(CLASS)
    page.click("text=Browse the bank")
    page.wait_for_selector("[data-id=pratt-truss]")
    page.fill("#search", "shear flow")
    page.wait_for_selector("[data-id=pratt-truss]", state="hidden")
    page.click("[data-id=closed-section-torsion] .show")
    page.click("#add")
    page.fill("[name=title]", "Week 3")
    held = []
    page.route("**/api/uploads?*", lambda route: held.append(route))
    page.set_input_files("[name=class_list]", class_list)
    while not held:
        page.wait_for_timeout(20)
    assert "class.csv" not in page.inner_text(".drop .chosen")  # a reload would still lose it
    held[0].continue_()
    page.wait_for_selector(".chosen:has-text('class.csv')")
    page.unroute("**/api/uploads?*")
    page.uncheck("#chosen [value='(b)(iii)']")
    page.reload()
    page.wait_for_selector("#chosen [value='(b)(iii)']:not(:checked)")
    page.fill("#chosen [type=number]", "30")
    page.wait_for_selector("#total:has-text('30 marks')")
    page.click("text=Generate")
    hand_outs = zipfile.ZipFile(io.BytesIO(fetched(page, "Hand-outs"))).namelist()
    assert {"students/s1.pdf", "students/s3.xlsx", "answers.xlsx"} <= set(hand_outs)

    key = rows_of(fetched(page, "The key"))
    labels = [row["item"] for row in key if row["student"] == "s1"]
    assert "Q1.force_thick" not in labels
    typed = {
        id: {r["item"]: r["reference"] for r in key if r["student"] == id}
        for id in ("s1", "s2", "s3")
    }
    typed["s2"]["Q1.gj"] = "see my working"
    typed["s3"]["Q1.criteria"] = ""
    typed["stranger"] = typed["s1"]
    with answers.open("w", newline="", encoding="utf-8") as stream:
        csv.writer(stream).writerows(
            [["student", *labels], *([id, *t.values()] for id, t in typed.items())]
        )
    page.click("text=Go on to marking")
    page.select_option("[name=feedback]", "html")
    page.set_input_files("[name=answers]", answers)
    assert "'stranger' is not a student" in page.inner_text("#problems")
    assert "<b>Simulated</b> 3" in page.inner_text("#marks")

    page.click("text=Review 3 answers")
    page.wait_for_selector("#ruling:focus")
    assert page.locator(".answer mark").count() > 0
    assert page.locator("[name=point]:checked").count() == 3
    assert axe(page) == []
    press(page, "Enter", until="#saved:has-text('Saved for 2 students')")
    press(page, "u", until="#saved:has-text('Undone')")
    press(page, "b", "Enter", until="#ruling[data-item='Q1.gj']")
    press(page, "n", until=".members:has-text('Candidate 1')")
    assert "Simulated" not in page.inner_text("main")
    page.keyboard.type("mjunk 1")
    assert page.input_value("[name=comment]") == "junk 1"
    press(page, "Escape", "1", "x", "Enter", until="#refusal:has-text('is not a mark')")
    press(page, "Escape", "1", ".", "5", "Enter", until="text=Nothing is waiting")

    go_to_finish(page)
    assert "torsional rigidity" in page.inner_text("#changes")
    marks, answered = fetched(page, "Marks"), rows_of(fetched(page, "Every answer"))
    assert len(zipfile.ZipFile(io.BytesIO(fetched(page, "Feedback"))).namelist()) == 3

    # The same job by command, in a sitting of its own with the same paper and numbers.
    twin, paper = tmp_path / "twin", tmp_path / "paper.yaml"
    with open_store(tmp_path / "course" / "week-3") as store:
        seed = store.settings()["seed"]
    paper.write_text((tmp_path / "course/papers/week-3.yaml").read_text() + f"seed: '{seed}'\n")
    command("generate", paper, twin, "--class", class_list, "--no-documents")
    command("mark", twin, answers, "--feedback", "none")
    prose = next(float(row["marks"]) for row in key if row["item"] == "Q1.criteria")
    for student, item, given in (
        ("s1", "criteria", prose * 2 / 3),
        ("s2", "criteria", prose * 2 / 3),
        ("s2", "gj", 1.5),
    ):
        command("decide", twin, student, item, given, "--comment", "")
    by_command = rows_of((twin / "results" / "answers.csv").read_bytes())
    assert [(r["status"], r["marks"]) for r in answered] == [
        (r["status"], r["marks"]) for r in by_command
    ]
    assert cells_of(marks) == cells_of((twin / "results" / "marks.xlsx").read_bytes())
    assert sum(float(r["marks"]) for r in answered if r["student"] == "s3") == pytest.approx(
        30 - prose
    )


def test_from_an_own_key_to_a_gradebook(desk, axe, tmp_path):
    page = desk
    write_files(tmp_path)
    page.click("text=Start from a key")
    page.fill("[name=title]", "Quiz")
    for name in ("key", "data", "answers"):
        page.set_input_files(f"[name={name}]", tmp_path / f"{name}.csv")
    page.select_option("[name=feedback]", "none")
    page.click("button:text-is('Mark')")
    page.click("text=Review 5 answers")
    page.wait_for_selector("#ruling:focus")
    press(page, "r", "3", "6", "Enter", until="#saved:has-text('Saved for 2 students')")

    go_to_finish(page)
    assert axe(page) == []
    page.select_option("[aria-label='Standing of R']", "credited")
    page.click("button:text-is('Apply'):visible")
    page.wait_for_selector("h2:text-is('Marks')")
    gradebook = tmp_path / "canvas.csv"
    gradebook.write_text(
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (7)\n    Points Possible,,,,,10\n"
        "Simulated Student 2,102,s2,s2,A,\nSimulated Student 5,105,s5,s5,A,\n"
    )
    page.set_input_files("[name=file]", gradebook)
    page.click("text=Fill it in")
    filled = rows_of(fetched(page, "canvas-filled.csv"))
    # Both are given R's 2 marks of the 5, and s2 has M's 3 by follow-through.
    assert [float(row["Quiz (7)"]) for row in filled[1:]] == [10, 4]


def test_a_file_dropped_before_the_pages_script_has_come_is_marked(desk, tmp_path):
    page, held, late = desk, [], tmp_path / "late.csv"
    marked_quiz(tmp_path / "course")
    late.write_text(ANSWERS.replace("30,45", "7,8"))
    page.route("**/desk.js", lambda route: held.append(route), times=1)
    with page.expect_request("**/desk.js"):
        page.goto(page.url + "mark?sitting=quiz", wait_until="commit")
    page.set_input_files("[name=answers]", late)
    held[0].continue_()
    page.wait_for_selector("#marks tr:has-text('s1') strong:text-is('0')")
