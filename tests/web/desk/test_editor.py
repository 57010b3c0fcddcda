"""Writing a question at the desk, in a real browser."""

import csv
import io
import math
import re
import zipfile
from unicodedata import normalize

import pytest
from PIL import Image, ImageDraw
from pypdf import PdfReader

from marker.web.desk.app import desk_site
from tests.web.desk.test_browser import fetched, rows_of
from tests.workflows.desk.desk_class import write_files


@pytest.fixture
def editor(page, serve, tmp_path):
    (tmp_path / "course").mkdir()
    page.set_default_timeout(60_000)
    page.goto(serve(desk_site(tmp_path / "course", "secret")) + "secret/")
    page.click("text=Open the editor")
    page.click("button:text-is('New question')")
    page.wait_for_selector("#form:not([inert])")
    return page


def box(page, position):
    return page.locator(f"[data-at='{position}']")


def fill(page, row, kind="", **boxes):
    if kind:
        box(page, f"{row}/kind").select_option(kind)
    for key, text in boxes.items():
        box(page, f"{row}/{key.rstrip('_')}").fill(text)


def pipe_picture(path):
    picture = Image.new("RGB", (400, 110), "white")
    pen = ImageDraw.Draw(picture)
    pen.rectangle((10, 25, 390, 85), "#dbeaf2", "black", 3)
    pen.text((200, 55), "D", "black", anchor="mm", font_size=22)
    picture.save(path)
    return path


def bore_and_flow(text):
    text = "".join(normalize("NFKC", text).split())
    found = (re.search(rf"{symbol}=(\d+)", text) for symbol in "DQ")
    return [int(each[1]) for each in found]


def velocity(bore, flow):
    return flow / 1000 / (math.pi * (bore / 1000) ** 2 / 4)


def test_a_question_with_a_picture_is_written_issued_and_marked(editor, axe, tmp_path):
    page = editor
    box(page, "title").fill("Flow in a pipe")
    fill(page, "given/0", name="D", from_="50", to="200", step="10", unit="mm")
    page.click("text=Add a given")
    fill(page, "given/1", "list", name="Q", one_of="4, 6, 8, 12", unit="L/s")
    box(page, "text").fill("Water flows along a pipe of bore [[D=]] at ")
    page.click("[aria-label='Put Q in the text']")
    page.set_input_files("#picture", pipe_picture(tmp_path / "My pipe.png"))
    box(page, "figure/description").fill("A straight pipe")
    page.wait_for_selector("#preview svg image")

    fill(page, "items/0", name="v", ask="Find the velocity.", answer="=Q/D", unit="m/s", marks="2")
    page.wait_for_selector("[data-at='items/0/answer'][aria-invalid=true]")
    assert "The formula gives" in page.inner_text("[data-at='items/0'] .finding")
    assert axe(page) == []
    fill(page, "items/0", answer="=Q/(PI()*D^2/4)")
    page.click("text=A likely mistake")
    told = "You have used the bore as a radius."
    fill(page, "items/0/mistakes/0", formula="=Q/(PI()*D^2)", credit="50%", student=told)
    page.click("text=Add an item")
    answer = '=IF(v>1 [m/s],"fast","slow")'
    fill(page, "items/1", "choice", ask="Is it fast?", choices="fast, slow", answer=answer)
    page.click("text=Add an item")
    fill(page, "items/2", "written", ask="Why does it vary?", model="Water sticks to the wall.")
    box(page, "require").fill("v < 3 [m/s]")
    page.reload()
    page.wait_for_selector("#verdict:has-text('Ready to set')")

    before = page.inner_text("#preview")
    page.click("text=New numbers")
    page.wait_for_function("(old) => preview.innerText !== old", arg=before)
    page.click("text=Try an answer")
    right = velocity(*bore_and_flow(page.inner_text("#preview")))
    page.fill("#tries [name=v]", f"{right / 4:.4g}")
    page.wait_for_selector(f".try:has-text('1 of 2'):has-text('{told}')")
    assert axe(page) == []

    page.click("text=Save and set a paper")
    page.wait_for_selector("#total:has-text('4 marks')")
    (tmp_path / "class.csv").write_text("student\ns1\ns2\n")
    page.set_input_files("[name=class_list]", tmp_path / "class.csv")
    page.click("text=Generate")
    hand_outs, answers = zipfile.ZipFile(io.BytesIO(fetched(page, "Hand-outs"))), []
    for student, share in (("s1", 1), ("s2", 1 / 4)):
        sheet = PdfReader(io.BytesIO(hand_outs.read(f"students/{student}.pdf"))).pages[0]
        assert len(sheet.images) == 1
        text = sheet.extract_text().partition("Water flows")[2]
        answers.append([student, f"{velocity(*bore_and_flow(text)) * share:.4g} m/s"])
    with (tmp_path / "answers.csv").open("w", newline="") as stream:
        csv.writer(stream).writerows([["student", "Q1.v"], *answers])
    page.click("text=Go on to marking")
    page.select_option("[name=feedback]", "none")
    page.set_input_files("[name=answers]", tmp_path / "answers.csv")
    page.wait_for_selector("#marks")
    page.click(".steps a:has-text('Finish')")
    rows = rows_of(fetched(page, "Every answer"))
    assert [float(row["marks"]) for row in rows if row["item"] == "Q1.v"] == [2, 1]


def test_typing_outlives_the_desk_and_a_change_on_disk(editor, axe, tmp_path):
    page, file = editor, tmp_path / "course/question_bank/half-done.yaml"
    box(page, "title").fill("Half done")
    page.click("#save")
    page.wait_for_selector("#state:has-text('Saved as question_bank/half-done.yaml')")

    # A page of its own, since a request that fails is an error in the console.
    cut_off = page.context.new_page()
    cut_off.goto(page.url)
    cut_off.wait_for_selector("#form:not([inert])")
    cut_off.route("**/api/**", lambda route: route.abort())
    box(cut_off, "text").fill("Typed while the desk was stopped.")
    cut_off.wait_for_selector("#unreached:has-text('kept in this browser')")
    cut_off.close()
    by_hand = file.read_text() + "# by hand\n"
    file.write_text(by_hand)

    page.click("nav >> text=Questions")
    page.wait_for_selector("#drafts")
    assert axe(page) == []
    page.click("#drafts >> text=Half done")
    page.wait_for_selector("#stale")
    assert box(page, "text").input_value() == "Typed while the desk was stopped."
    page.click("#save")
    page.click("text=Save mine as a new question")
    page.wait_for_selector("#state:has-text('half-done-2.yaml')")
    assert file.read_text() == by_hand
    assert "desk was stopped" in file.with_name("half-done-2.yaml").read_text()


def test_from_an_own_key_to_a_copy(editor, tmp_path):
    page, bank = editor, tmp_path / "course/question_bank"
    write_files(tmp_path)
    page.click("nav >> text=Questions")
    for name in ("key", "data"):
        page.set_input_files(f"[name={name}]", tmp_path / f"{name}.csv")
    page.click("text=Make it a question")
    page.wait_for_selector(".finding:has-text('Give the question a title')")
    assert [box(page, f"given/1/{key}").input_value() for key in ("from", "to")] == ["6", "8"]
    page.set_input_files("#picture", tmp_path / "key.csv")
    page.wait_for_selector("[data-at=figure] .finding:has-text('not a whole PNG')")
    box(page, "title").fill("Quiz")
    page.click("[aria-label='Remove item M']")
    page.click("text=Put back item M")
    for kind in ("written", "number"):
        fill(page, "items/1", kind)
    page.keyboard.press("Control+s")
    page.wait_for_selector("#state:has-text('quiz.yaml')")
    assert "answer: R*L/4\n    unit: kNm\n    marks: 3\n" in (bank / "quiz.yaml").read_text()

    page.click("nav >> text=Questions")
    page.select_option("[name=copy_of]", "quiz")
    page.click("text=Make a copy")
    page.wait_for_selector("#form:not([inert])")
    page.click("#save")
    page.wait_for_selector("#state:has-text('quiz-copy.yaml')")
    copy = (bank / "quiz-copy.yaml").read_text()
    assert copy == (bank / "quiz.yaml").read_text().replace("Quiz", "Quiz (copy)")


def test_each_starter_is_sound_and_is_redrawn_as_it_is_typed(editor, axe):
    page = editor
    for name, asked in (("truss", "BC"), ("frame", "reaction at D"), ("beam", "moment")):
        page.click(f"text=Start a {name}")
        page.wait_for_selector("#verdict:not(:has-text('Checking'))")
        assert "Ready to set" in page.inner_text("#verdict"), page.inner_text("#findings")
        assert asked in " ".join(normalize("NFKC", page.inner_text("#preview")).split())
    assert box(page, "title").input_value() == "Overhanging beam"
    before, text = page.inner_html("#preview svg"), page.input_value("#structure")
    page.fill("#structure", text.replace("L + 2", "L + 3"))
    page.wait_for_function("(old) => preview.querySelector('svg').innerHTML !== old", arg=before)
    page.fill("#structure", text.replace("roller", "rollr"))
    page.wait_for_selector("#structure[aria-invalid=true]")
    assert "rollr" in page.inner_text(".finding.fault")
    assert axe(page) == []
