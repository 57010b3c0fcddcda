"""One decision at the desk: saving it, marking again, and preparing the next answer's card."""

import time
from pathlib import Path
from statistics import median

from benchmarks.measuring import Cost, Figure
from marker.workflows.desk import review
from marker.workflows.desk.sitting import Sitting
from marker.workflows.desk.views import group_view

DECISIONS = 9


def figure(folder: Path, full_mark: Cost) -> Figure:
    sitting, times, taken = Sitting(folder), [], 0
    with sitting.marked() as marked:
        label = marked.cohort.labels[0]
        group = review.groups(marked, label, True)[0]
    for turn in range(DECISIONS):
        start, student = time.perf_counter(), group.students[0]
        with sitting.marked() as marked:  # these three are the page's three visits to the sitting
            review.decide_group(marked, label, group.key, [student], marks=0.25)
        with sitting.marked() as marked:
            review.next_waiting(marked, label, student)
        with sitting.marked() as marked:
            review.waiting_counts(marked)
            group = review.groups(marked, label, True)[turn + 1]
            group_view(marked, group)
        times.append(time.perf_counter() - start)
        (script,) = (each for each in marked.cohort.scripts if each.student.id == student)
        taken += script.results[0][0].marks == 0.25
    seconds = median(times)
    return Figure(
        "one decision at the desk, in that class",
        f"{seconds:.2f} s",
        f"a full `mark`, {full_mark.seconds:.1f} s",
        f"{seconds / full_mark.seconds:.2f} × as long",
        "under 0.2",
        seconds < full_mark.seconds / 5,
        f"{taken} of {DECISIONS} decisions in force",
    )
