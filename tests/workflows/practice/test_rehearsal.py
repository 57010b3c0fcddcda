from marker.workflows.issue.variants import Generator
from marker.workflows.practice.catalogue import open_catalogue
from marker.workflows.practice.exercise import Exercise
from marker.workflows.practice.rehearsal import rehearse


def test_each_question_is_marked_once_though_one_is_faulty(tmp_path, monkeypatch):
    paper = tmp_path / "paper.yaml"
    paper.write_text("questions: [proof-test, column-strength, heated-portal]")
    draw, check, marked = Generator.draw, Exercise.check, []

    def faulty(generator, *keys):
        if generator.scheme.graph.id == "proof-test":
            raise ZeroDivisionError
        return draw(generator, *keys)

    def noted(exercise, attempt):
        checked = check(exercise, attempt)
        marked.append(exercise.question.scheme.graph.id)
        return checked

    monkeypatch.setattr(Generator, "draw", faulty)
    monkeypatch.setattr(Exercise, "check", noted)
    rehearse(open_catalogue(tmp_path, paper=paper))
    assert marked == ["column-strength", "heated-portal"]
