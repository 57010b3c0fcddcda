"""`marker demo`: the whole job, on a simulated class, through the same code as any other."""

from pathlib import Path

from marker.errors import InputError
from marker.files import write_atomically
from marker.questions.course.folder import BUILT_IN
from marker.sitting.database import FILE_NAME
from marker.sitting.store import open_store
from marker.spreadsheets.workbooks.saving import workbook_bytes
from marker.spreadsheets.workbooks.styles import TEXT
from marker.spreadsheets.workbooks.tabs import Column, Tab
from marker.spreadsheets.workbooks.writing import csv_bytes
from marker.workflows.demo.simulate import SimulatedStudent, simulated_students
from marker.workflows.exam import Exam
from marker.workflows.issue.generate import generate
from marker.workflows.mark.session import MarkingRun, mark
from marker.workflows.progress import Progress, quietly

CLASS_SIZE = 60
ANSWERS = "simulated-answers.xlsx"

_ABSENT = 2
_HABITS = {"slenderness": 1 / 2}  # taking the ends as fixed: an error for the report to find
_PAPER = """\
title: Structures, sheet 3
course: Marker demonstration, with a simulated class
seed: demonstration
questions:
  - four-support-beam
  - closed-section-torsion
  - column-strength
  - heated-portal
"""


def demo(sitting: Path, progress: Progress = quietly) -> MarkingRun:
    paper, class_list = sitting / "simulated-paper.yaml", sitting / "simulated-class.csv"
    if not paper.is_file() and (sitting / FILE_NAME).exists():
        raise InputError("holds a real sitting. Name another folder for the demo.", sitting)
    students = simulated_students(CLASS_SIZE)
    rows = [(each.id, each.name, each.email, each.group) for each in students]
    _write_once(paper, _PAPER.encode())
    _write_once(class_list, csv_bytes(("student", "name", "email", "group"), rows))
    generate(paper, sitting, class_list=class_list, course=BUILT_IN, progress=progress)
    with open_store(sitting) as store:
        _write_once(sitting / ANSWERS, _simulated_answers(Exam(store)))
    return mark(sitting, [sitting / ANSWERS], course=BUILT_IN, progress=progress)


def _simulated_answers(exam: Exam) -> bytes:
    """A class spreadsheet as it might come back. The last few students leave their rows empty."""
    units = {label: q.scheme.graph.unit_of(item).text for label, (q, item) in exam.items.items()}
    headings = [f"{label} [{unit}]" if unit else label for label, unit in units.items()]
    columns = [Column(heading, 22, TEXT, TEXT) for heading in ("student", "name", *headings)]
    tab = Tab("Answers", columns, empty_style=TEXT)
    tab.add_table()
    students = exam.store.students()
    for row, student in enumerate(students, start=1):
        typed = dict.fromkeys(units, "")
        if row <= len(students) - _ABSENT:
            typed = SimulatedStudent.of(student.id, _HABITS).answers(
                exam.questions, exam.variants(student.id)
            )
        tab.add_values([student.id, student.name, *(typed[label] for label in units)])
    return workbook_bytes(tab)


def _write_once(path: Path, data: bytes) -> None:
    """Someone trying Marker out may have edited the file, so a second demo leaves it alone."""
    if not path.exists():
        write_atomically(path, data)
