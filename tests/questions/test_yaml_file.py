import pytest

from marker.questions.yaml_file import YamlFile

PAPER = "title: Test 1  # the first\nquestions:\n  - id: beam\n    parts: [a, b]\n"


@pytest.mark.parametrize("space", ["\u00a0", "\u202f", "\u3000", " \u200b"])
def test_pasted_spaces_are_spaces(space):
    data = YamlFile("paper.yaml", PAPER.replace(" ", space)).data
    assert data == {"title": "Test 1", "questions": [{"id": "beam", "parts": ["a", "b"]}]}


@pytest.mark.parametrize("title", ["Quiz\u00a0#2", "Part 1:\u00a0Beams"])
def test_a_no_break_space_that_holds_a_title_together_stays(title):
    assert YamlFile("paper.yaml", f"title: {title}").data == {"title": title}
