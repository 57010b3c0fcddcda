"""From setting a paper to the reply to a query, with a real host and a real mail server.

The beam's reaction is 18.5 kN for 1 mark, its moment 55.5 kN m for 2, and its diagram has 2.
"""

import re

from marker.web.desk.app import desk_site
from tests.web.own_course import QUESTION, RUBRIC

CLASS = "student,name,email\ns1,Simulated 1,s1@example.org\ns2,Simulated 2,s2@example.org\n"


def sees(page, where, text):
    page.locator(where).filter(has_text=text).first.wait_for()


def step(page, name):
    page.click(f".steps a:has-text('{name}')")
    page.wait_for_selector(f".steps [aria-current]:has-text('{name}')")
    page.wait_for_load_state()


def set_paper(desk, lecturer):
    desk.click("text=Browse the bank")
    desk.click("[data-id=own-beam] .add")
    desk.fill("[name=title]", "Beams")
    desk.click("text=Heading and rules")
    desk.uncheck("[name=written]")
    desk.check("[name=original]")
    desk.click("text=Times, for answering online")
    desk.fill("[name=timezone]", "Asia/Tokyo")
    desk.fill("[name=due]", "2091-03-08 17:00")
    desk.fill("[name=late]", "5% a day")
    desk.set_input_files("[name=class_list]", lecturer.write("class.csv", CLASS))
    desk.uncheck("[name=documents]")
    desk.click("button:text-is('Generate')")


def test_the_round_trip(lecturer, page, phone, serve, post_office, axe):
    desk, student, office = page, phone, post_office()
    lecturer.write("question_bank/own_beam.py", QUESTION)
    lecturer.write("rubrics/own-beam.yaml", RUBRIC)
    for each in (desk, student):
        each.set_default_timeout(120_000)
    desk.on("dialog", lambda question: question.accept())
    desk.goto(serve(desk_site(lecturer.folder, "secret")) + "secret/")
    set_paper(desk, lecturer)

    step(desk, "Hand out")
    sees(desk, "#times", "8 March 2091 at 17:00 (Asia/Tokyo). Late work loses 5% a day.")
    desk.fill("[name=port]", "0")
    desk.click("text=Start the host")
    sees(desk, "#hosting", "The host is running")
    desk.click("text=E-mail the links")
    desk.wait_for_load_state()
    desk.fill("[name=sender]", "tutor@example.org")
    desk.click("button:text-is('Preview')")
    sees(desk, "#letter", "Dear Simulated 1")
    assert (axe(desk), office.envelopes) == ([], [])
    for name, text in (("smtp", office.address), ("user", "tutor"), ("password", "right horse")):
        desk.fill(f"[name={name}]", text)
    desk.click("text=Send 2 messages")
    sees(desk, "#sent", "s2@example.org")
    assert office.recipients == [["s1@example.org"], ["s2@example.org"]]

    link = re.search(r"http://\S+", office.messages[0].get_content())[0]
    student.goto(link)
    student.fill("[data-label='Q1.R'] input", "18.5 kN")
    student.fill("[data-label='Q1.M'] input", "50")
    student.locator("#saving").get_by_text("Saved", exact=True).wait_for()
    assert axe(student) == []
    student.click("#hand-in")
    sees(student, "main", "handed in 2 of 3 answers")

    step(desk, "Mark")
    assert desk.inner_text("#marks strong") == "1"
    assert axe(desk) == []
    step(desk, "Hand out")
    sees(desk, "#tally", "Of 2: 1 opened, 1 saved, 1 handed in")
    desk.click("text=Release the marks")
    sees(desk, "#hosting", "Undo the release")
    assert axe(desk) == []

    student.goto(link)
    sees(student, ".total", "1 out of 5")
    student.select_option("#item", "Q1.M")
    student.fill("#text", "I rounded it.")
    student.click("text=Send the query")
    sees(student, ".query", "The reply will appear here")

    step(desk, "Review")
    sees(desk, "#ruling", "The student asks: I rounded it.")
    desk.fill("#by", "AB")
    desk.fill("[name=marks]", "1")
    desk.fill("[name=reply]", "Too far, but have a mark.")
    assert axe(desk) == []
    desk.keyboard.press("Enter")
    sees(desk, "main", "Nothing is waiting")
    student.reload()
    sees(student, ".query", "Reply from AB: Too far, but have a mark.")
    sees(student, ".total", "2 out of 5")
    assert axe(student) == []

    desk.click("text=Other markers")
    sees(desk, "h2", "Share the review")
    assert axe(desk) == []
    step(desk, "Hand out")
    desk.click("text=Stop the host")
    sees(desk, "#hosting", "Start the host")
