"""The demo, with enough students that its work is shared among spawned processes."""

import json
import subprocess
import sys
from pathlib import Path

from marker.workflows.demo import run as demo
from marker.workflows.mark import records

SCRIPT = """
import marker
print(len(marker.generate("paper.yaml", "shared", "class.csv", documents=False).key))
"""


def test_the_demo_does_the_whole_job_and_says_that_it_is_simulated(lecturer, monkeypatch):
    monkeypatch.setattr(demo, "CLASS_SIZE", 18)
    output = lecturer.run("demo").stdout
    assert "simulated" in output
    assert "Marked 16 students; 2 absent" in output
    named = [line.split()[0] for line in output.splitlines() if line.startswith("demo")]
    assert len(named) == 6
    assert all(Path(name).is_file() for name in named)
    assert len(list(Path("demo/results/feedback").iterdir())) == 16
    statuses = {row["status"] for row in lecturer.read("demo/results/answers.csv")}
    assert statuses == {"correct", "follow_through", "partial", "incorrect", "blank", "review"}
    assert json.loads(Path("demo/results/report.json").read_text("utf-8"))["candidates"] == 16

    alone = lecturer.run("mark", "demo", "--json").stdout
    monkeypatch.setattr(records, "_WORTH_SHARING", 1)
    assert lecturer.run("mark", "demo", "--json").stdout == alone


def test_the_demo_never_writes_into_a_real_sitting(lecturer):
    lecturer.set_span()
    assert "holds a real sitting" in lecturer.run("demo", "sitting", status=1).stderr


def test_a_script_with_no_main_guard_draws_the_same_in_a_pool(lecturer):
    paper = "seed: s\nquestions: [column-strength]"
    lecturer.issue(paper, ["s3", "s30"], "alone")
    lecturer.table("class.csv", [{"student": f"s{n}"} for n in range(40)])
    done = subprocess.run(
        [sys.executable, lecturer.write("s.py", SCRIPT)], capture_output=True, text=True, check=True
    )
    assert done.stdout.split() == ["360"]
    assert lecturer.key("alone").items() <= lecturer.key("shared").items()
