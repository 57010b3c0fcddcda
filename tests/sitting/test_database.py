"""A damaged database is refused untouched, and a command that waits says so."""

import subprocess
import sys
from pathlib import Path

import pytest

from marker.sitting.store import open_store
from tests.lecturer import RIGHT

DATABASE = Path("sitting/sitting.db")
OWN_KEY = ("mark", "sitting", "answers.csv", "--key", "key.csv", "--feedback", "none")


@pytest.fixture
def own_key(lecturer):
    lecturer.write("key.csv", "item,answer\nR,30\n")
    lecturer.write("answers.csv", "student,R\ns1,30\n")
    return lecturer


def test_a_database_that_is_cut_anywhere_is_refused_untouched(own_key):
    own_key.set_span()
    whole = DATABASE.read_bytes()
    commands = (("mark", "sitting"), ("generate", "paper.yaml", "sitting", "--class", "class.csv"))
    for kept in (0, 1, 50, 4096, 5000, -4096, -500, -1):
        DATABASE.write_bytes(whole[:kept])
        for command in (*commands, OWN_KEY, ("withdraw", "sitting", "Q1.R")):
            assert "is damaged" in own_key.run(*command, status=1).stderr, (kept, command)
            assert DATABASE.read_bytes() == whole[:kept]
    DATABASE.write_bytes(whole)
    assert own_key.mark({"s1": RIGHT}).total("s1") == 6


def test_an_empty_database_alone_is_not_taken_for_a_new_sitting(own_key):
    own_key.write(DATABASE, "")
    assert "is damaged" in own_key.run(*OWN_KEY, status=1).stderr
    assert DATABASE.read_bytes() == b""


def test_a_first_run_that_fails_leaves_no_empty_database(own_key):
    DATABASE.parent.mkdir()
    own_key.run("mark", "sitting", "missing.csv", "--key", "key.csv", status=1)
    own_key.run(*OWN_KEY)


def test_a_first_run_that_is_killed_can_be_run_again(own_key):
    killed = (
        "import os, pathlib; from marker.sitting.store import open_store\n"
        "with open_store(pathlib.Path('sitting'), create=True): os._exit(9)"
    )
    assert subprocess.run([sys.executable, "-c", killed], check=False).returncode == 9
    assert DATABASE.read_bytes() == b""
    own_key.run(*OWN_KEY)


def test_a_command_says_that_it_is_waiting_and_then_goes_on(own_key):
    assert "waiting" not in own_key.run(*OWN_KEY).stderr
    impatient = (
        "from marker import cli; from marker.sitting import database; database.WAIT_SECONDS = 30"
    )
    command = [sys.executable, "-c", f"{impatient}; cli.main()", *OWN_KEY]
    with open_store(DATABASE.parent):
        second = subprocess.Popen(command, stderr=subprocess.PIPE, text=True)
        assert "waiting for" in second.stderr.readline()
    second.communicate()
    assert second.returncode == 0
