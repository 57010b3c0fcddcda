import json

import pytest

import marker
from marker.marking.result import Answer
from marker.sitting.store import open_store
from tests.spreadsheets.saving import text, xlsx


@pytest.mark.parametrize("doubt", ["", "The cell holds a formula with no saved result."])
def test_a_file_from_before_working_was_kept_is_not_taken_in_twice(tmp_path, doubt):
    key = text(tmp_path / "key.csv", "item,answer,marks\na,100 kN,1\nb,125 kN,1\n")
    path = xlsx(tmp_path / "a.xlsx", [["student", "a", "b"], ["s1", 120, "=-B2+45*5"]])
    sitting = tmp_path / "sitting"
    marker.mark(sitting, [path], key=key)
    earlier = Answer("=-B2+45*5", doubt) if doubt else Answer("105", "", ".")
    with open_store(sitting) as store:
        (script,) = store.scripts()
        assert script.answers["b"] == Answer("105", "", ".", "-(120)+45*5")
        old = {"a": script.answers["a"][:3], "b": earlier[:3]}
        store.db.execute("UPDATE scripts SET answers = ?", (json.dumps(old),))
        store.commit()
    assert "taken in before" not in marker.mark(sitting, [path]).problems.to_string()
    with open_store(sitting) as store:
        assert [each.answers["b"] for each in store.scripts()] == [earlier]
    marker.mark(sitting, [path], again=True)
    with open_store(sitting) as store:
        assert store.scripts()[-1].answers["b"].working == "-(120)+45*5"


@pytest.mark.parametrize("stored", [True, False])
def test_a_lone_student_who_copies_the_original_paper_is_flagged(tmp_path, stored):
    paper, sitting = "title: T\nseed: fixed\nquestions: [four-support-beam]\n", tmp_path / "own"
    students = text(tmp_path / "class.csv", "student\ns1\n")
    public = text(tmp_path / "public.yaml", f"{paper}original: true\n")
    key = marker.generate(public, tmp_path / "public", students, documents=False).key
    marker.generate(text(tmp_path / "own.yaml", paper), sitting, students, documents=False)
    if not stored:
        with open_store(sitting) as store:
            store.db.execute("DELETE FROM settings WHERE name = 'originals'")
            store.commit()
    rows = [["student", *key["item"]], ["s1", *key["reference"]]]
    answers = xlsx(tmp_path / "a.xlsx", rows)
    for folder, matches in ((sitting, ["the original paper"]), (tmp_path / "public", [])):
        marker.mark(folder, [answers], feedback="none")
        report = json.loads((folder / "results/report.json").read_text(encoding="utf-8"))
        assert [flag["matches"] for flag in report["flags"]] == matches
