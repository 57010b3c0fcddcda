"""A copying flag reaches a lecturer who never opens marks.xlsx."""

from starlette.testclient import TestClient

from marker.web.desk.app import desk_site


def test_a_flag_is_told_by_mark_and_shown_at_the_desk(lecturer):
    students = [f"s{number}" for number in range(1, 7)]
    paper = "questions: [four-support-beam, column-strength]\nseed: 1\nwritten: false\n"
    lecturer.issue(paper, students)
    key = lecturer.key()

    def mark(answers):
        lecturer.table("answers.csv", [{"student": id, **answers[id]} for id in students])
        return lecturer.run("mark", "sitting", "answers.csv", "--feedback", "none").stderr

    assert "copying" not in mark(key)
    told = mark(key | {"s2": key["s5"]})
    assert "1 flag for possible copying. The answers of s2 to" in told
    assert "fit the data given to s5." in told
    desk = TestClient(desk_site(lecturer.folder, "secret"), base_url="http://127.0.0.1:8123")
    for page in ("mark?", "finish?", "script?student=s2&"):
        assert "fit the data given to s5." in desk.get(f"/secret/{page}sitting=sitting").text
    assert "copying" not in desk.get("/secret/script?student=s1&sitting=sitting").text
