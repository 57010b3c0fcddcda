import socket

import pytest
from click.testing import CliRunner

from marker.cli import main
from tests.web.own_course import write_course


@pytest.fixture
def practise(tmp_path):
    def run(*lines):
        words = ["practise", "own-beam", "--seed", "1", "--course", str(write_course(tmp_path))]
        result = CliRunner().invoke(main, words, input="".join(f"{line}\n" for line in lines))
        assert result.exit_code == 0, result.output
        return result.stdout

    return run


def test_marks_reasons_ticks_and_the_solution(practise):
    text = practise("27.75", "83.25", "", "It is determinate.", "7", "1", "y")
    assert "Incorrect. Each support takes half. [0/1]" in text
    assert "Follows correctly from your 27.75 kN in (a). [2/2]" in text
    assert "Give numbers from 1 to 2" in text
    assert "Total: 3/7" in text
    assert "55.5 kN m" in text


def test_help_comes_only_when_asked_for(practise):
    text = practise("hint", "18.5", "step", "quit")
    assert "Hint: Use symmetry." in text
    assert "The lever arm is half the span." in text
    assert "55.5" not in text
    assert "55.5" in practise("solution")


@pytest.mark.parametrize("lines", [(), ("5 +",), ("", "", "", "prose")])
def test_it_ends_cleanly_wherever_the_input_does(practise, lines):
    assert "Total: 0/7" in practise(*lines)


def test_an_unreadable_piped_line_does_not_take_the_next_items(practise):
    assert "Total: 2/7 (1 not marked)" in practise("5 +", "55.5")


def test_serving_a_question_that_a_sitting_has_issued_is_warned_of(lecturer, monkeypatch):
    monkeypatch.setattr("marker.web.copies.run", lambda app, ports: [p.close() for p in ports])
    lecturer.set_span()
    lecturer.write("cut/sitting.db", "not a database")
    lecturer.write("other.yaml", "questions: [column-strength]")
    before = (lecturer.folder / "sitting/sitting.db").read_bytes()
    serve = ("serve", "--port", 0, "--paper", "other.yaml")
    assert lecturer.run(*serve).stderr == ""
    (line,) = lecturer.run(*serve, "--question", "span").stderr.splitlines()
    assert "issued: span (sitting sitting)" in line
    assert (lecturer.folder / "sitting/sitting.db").read_bytes() == before


def test_a_wrong_reaction_leads_to_a_short_problem(lecturer):
    words = ["practise", "four-support-beam", "--seed", "1"]
    assert "practise reactions.1." in CliRunner().invoke(main, words, input="\n1.234\n").stdout
    assert "practise reactions" not in CliRunner().invoke(main, words, input="").stdout


def test_a_port_in_use_is_told_plainly():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = CliRunner().invoke(main, ["serve", "--port", str(taken.getsockname()[1])])
    assert result.exit_code == 1
    assert "choose another port with --port" in result.stderr
