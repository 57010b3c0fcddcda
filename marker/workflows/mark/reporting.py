"""The examiner's report and the marks workbook of a marked cohort."""

import json

from marker.documents.render.html import Pages
from marker.documents.render.pdf import Typesetter
from marker.documents.views.report import report_view
from marker.marking.cohort import Cohort
from marker.questions.course.folder import Course
from marker.spreadsheets.workbooks.marks import marks_workbook


def report_files(cohort: Cohort, course: Course) -> dict[str, bytes]:
    """The files' contents, by their paths within the sitting."""
    from marker.analysis.report import examiners_report  # NumPy is slow to import

    report = examiners_report(cohort)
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
    """The report's doubts about the key and the draws, for one who may never open it."""
    return [each["message"] for each in json.loads(files["results/report.json"])["warnings"]]
