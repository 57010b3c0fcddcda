"""Killed, out of disk, with a file open or edited, or run twice at once: nothing is lost."""

import errno
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from marker.sitting import database
from marker.sitting.store import open_store
from tests.lecturer import RIGHT

LATE = [{"student": "s2", **RIGHT}]
# Dies without any tidying up at the nth commit or file operation.
KILLED = """
import os, pathlib, sys
from marker.cli import main
from marker.sitting.store import Store

left = int(sys.argv.pop(1))
def dying(function):
    def wrapper(*arguments):
        global left
        left -= 1
        if left == 0:
            os._exit(9)
        return function(*arguments)
    return wrapper
Store.commit = dying(Store.commit)
pathlib.Path.replace = dying(pathlib.Path.replace)
pathlib.Path.rename = dying(pathlib.Path.rename)
main()
"""
COMMAND = ("mark", "sitting", "late.csv", "--feedback", "none")


@pytest.fixture
def busy(lecturer):
    """A sitting with a decision typed in but not taken in, and a late file to hand."""
    lecturer.set_span(students=["s1", "s2"])
    lecturer.mark({"s1": RIGHT | {"Q1.R": "thirty"}})
    lecturer.review({("s1", "Q1.R"): {"marks": 1.5}})
    lecturer.table("late.csv", LATE)
    return lecturer


def assert_the_next_run_finishes(lecturer):
    lecturer.run(*COMMAND)
    marks = [row["marks"] for row in lecturer.read("sitting/results/answers.csv")]
    assert marks == ["1.5", "3", "1", "2", "3", "1"]
    assert [path.name[:6] for path in Path("sitting/set-aside").rglob("*.*")] == ["review"]
    with open_store(Path("sitting")) as store:
        assert (len(store.scripts()), len(store.decisions())) == (2, 1)
        assert [len(changes) for _, changes in store.runs()] == [0, 4]


@pytest.mark.parametrize("moment", [1, 2, 3, 4, 5, 7, 9, 12])
def test_killed_at_any_moment(busy, moment):
    killed = subprocess.run([sys.executable, "-c", KILLED, str(moment), *COMMAND], check=False)
    assert killed.returncode == 9
    assert_the_next_run_finishes(busy)


@pytest.mark.parametrize("file", ["review.xlsx", "answers.csv", "report.json"])
def test_out_of_disk(busy, monkeypatch, file):
    write = Path.write_bytes

    def filling_up(path, data):
        if file in path.name:
            write(path, data[:10])
            raise OSError(errno.ENOSPC, "No space left on device")
        return write(path, data)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "write_bytes", filling_up)
        assert f"{file}: No space left" in busy.run(*COMMAND, status=1).stderr
    assert not list(Path("sitting").rglob("*.partial"))
    assert_the_next_run_finishes(busy)


def test_a_full_database_loses_nothing(busy, monkeypatch):
    prepare = database._prepare

    def cramped(db, *rest):
        prepare(db, *rest)
        db.execute("PRAGMA max_page_count = 1")

    busy.table("long.csv", [{"student": "s2", "Q1.R": "9" * 20_000}])
    with monkeypatch.context() as patch:
        patch.setattr(database, "_prepare", cramped)
        assert "Nothing is lost" in busy.run("mark", "sitting", "long.csv", status=1).stderr
    assert_the_next_run_finishes(busy)


def test_an_output_open_in_excel(busy, monkeypatch):
    replace = Path.replace

    def locked(path, target):
        if target.name == "answers.csv":
            raise PermissionError(errno.EACCES, "Permission denied")
        return replace(path, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", locked)
        assert "Close it if it is open" in busy.run(*COMMAND, status=1).stderr
    assert_the_next_run_finishes(busy)
    assert len(busy.read("sitting/results/changes.csv")) == 4


def test_run_twice_at_once(busy):
    runs = [subprocess.Popen([sys.executable, "-m", "marker", *COMMAND]) for _ in range(2)]
    assert [run.wait() for run in runs] == [0, 0]
    assert_the_next_run_finishes(busy)


def test_a_sitting_in_use_says_so_in_the_end(busy, monkeypatch):
    monkeypatch.setattr(database, "WAIT_SECONDS", 0.05)
    with open_store(Path("sitting")) as store:
        store.commit()
        assert "in use by another command" in busy.run(*COMMAND, status=1).stderr


def test_an_edited_output_is_set_aside(lecturer):
    lecturer.set_span()
    lecturer.mark({"s1": RIGHT})
    lecturer.write("sitting/results/answers.csv", "my notes")
    assert "had been edited" in lecturer.mark().problems
    (kept,) = Path("sitting/set-aside/results").iterdir()
    assert kept.read_text() == "my notes"
    assert len(lecturer.read("sitting/results/answers.csv")) == 3


def test_a_filled_in_class_sheet_survives_another_generate(lecturer):
    lecturer.set_span()
    lecturer.write("sitting/answers.xlsx", "an evening's typing")
    lecturer.set_span()
    assert Path("sitting/answers.xlsx").read_text() == "an evening's typing"
    lecturer.set_span(students=["s4"])
    (kept,) = Path("sitting/set-aside").iterdir()
    assert kept.read_text() == "an evening's typing"


def test_a_newer_or_damaged_database_is_refused_untouched(lecturer):
    lecturer.set_span()
    path = Path("sitting/sitting.db")
    with closing(sqlite3.connect(path)) as db:
        db.execute("PRAGMA user_version = 99")
    before = path.read_bytes()
    assert "from a newer Marker" in lecturer.run("mark", "sitting", status=1).stderr
    assert path.read_bytes() == before
    path.write_bytes(b"not a database" * 100)
    assert "is damaged" in lecturer.run("mark", "sitting", status=1).stderr


def test_a_stored_sitting_of_format_1_opens_whole(lecturer):
    """Four questions at their original data, with a decision, a reading and a withdrawn item."""
    Path("sitting").mkdir()
    shutil.copy(Path(__file__).parents[1] / "data/format-1/sitting.db", "sitting")
    marked = lecturer.mark({"late": {"Q1.udl_total": "80", "Q1.r_c": "138"}}, "--feedback", "pdf")
    assert marked.statuses("sim1")[:4] == ["incorrect", "follow_through", "decided", "withdrawn"]
    assert marked.answer("sim1", "Q1.r_d")["marks"] == 1.5
    assert marked.answer("sim2", "Q1.udl_total")["typed"] == "sixty"
    assert marked.answer("sim2", "Q1.udl_total")["status"] == "correct"
    assert marked.answer("sim2", "Q4.m_mid")["status"] == "follow_through"
    assert marked.statuses("late")[:2] == ["incorrect", "follow_through"]
    assert {row["student"] for row in lecturer.read("sitting/results/changes.csv")} == {"late"}
