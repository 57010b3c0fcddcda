"""The examiner's report and the marks workbook of a marked cohort."""

import json
from collections.abc import Mapping
from typing import Any

from marker.documents.render.html import Pages
from marker.documents.render.pdf import Typesetter
from marker.documents.views.report import report_view, warnings_view
from marker.marking.cohort import Cohort
from marker.questions.course.folder import Course
from marker.spreadsheets.workbooks.marks import marks_workbook
from marker.wording import counted, listed

_MOST_FLAGS_TOLD = 5


def report_files(
    cohort: Cohort, course: Course, originals: Mapping[int, Mapping[str, float]] | None = None
) -> dict[str, bytes]:
    """The files' contents, by their paths within the sitting."""
    from marker.analysis.report import examiners_report  # NumPy is slow to import

    report = examiners_report(cohort, originals)
    view = report_view({key: value for key, value in report.items() if key != "flags"})
    text = json.dumps(report, indent=1, ensure_ascii=False, allow_nan=False) + "\n"
    templates = course.templates
    return {
        "results/marks.xlsx": marks_workbook(cohort, report),
        "results/report.html": Pages(templates).html("print/report.html", **view).encode(),
        "results/report.pdf": Typesetter(templates).pdf("print/report.typ", view),
        "results/report.json": text.encode(),
    }


def report_warnings(files: dict[str, bytes]) -> list[str]:
    """Doubts about the key and the draws, and the flags, for one who may never open the report."""
    report = json.loads(files["results/report.json"])
    messages = [f"{each['about']}: {each['message']}" for each in warnings_view(report)]
    if flags := report["flags"]:
        told = [flag_sentence(flag) for flag in flags[:_MOST_FLAGS_TOLD]]
        messages.append(
            f"{counted(len(flags), 'flag')} for possible copying. {' '.join(told)} "
            "A flag changes no mark: a sheet handed to the wrong person looks the same. "
            "The Flags sheet of results/marks.xlsx lists every flag."
        )
    return messages


def flag_sentence(flag: Mapping[str, Any]) -> str:
    answers = f"The answers of {flag['student']} to {listed(flag['items'])}"
    if not flag["shared_by"]:
        return f"{answers} fit the data of {flag['matches']}."
    others = flag["shared_by"] - 1
    shared = f" and {counted(others, 'other')}" if others else ""
    return f"{answers} fit the data given to {flag['matches']}{shared}."
