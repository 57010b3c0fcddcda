"""What a lecturer must know to get a filled-in file into Moodle."""

from collections.abc import Iterator, Sequence

from marker.questions.course.student import Student
from marker.spreadsheets.formats.sheet import quoted
from marker.spreadsheets.gradebooks.platforms import Gradebook, Rows
from marker.spreadsheets.tables.headings import fold
from marker.spreadsheets.tables.ids import match_key

_FRESH = (
    "For a regrade, download it afresh: Moodle ignores or refuses a download older than a grade."
)


def upload_steps(book: Gradebook, rows: Rows, heading: str) -> str:
    if book.is_worksheet:
        return f"Upload it with the assignment's 'Upload grading worksheet'. {_FRESH}"

    def distinct(column: int) -> int:
        return len({match_key(rows[row][column]) for row in book.student_rows} - {""})

    # Moodle cancels the whole import if it cannot find one row's student.
    identifier = quoted(rows[0][max(book.identifiers, key=distinct)])
    return (
        "When you import it, change Moodle's default mapping: identify users by mapping from "
        f"{identifier} to the same field, and map {quoted(heading)} to its grade item. {_FRESH}"
    )


def pitfalls(
    book: Gradebook, rows: Rows, heading: str, students: Sequence[Student]
) -> Iterator[str]:
    if heading.startswith("Assignment: "):
        yield (
            f"importing into {quoted(heading)} overrides and locks every student's grade, even an "
            "absent student's. Fill in the assignment's grading worksheet instead."
        )
    if any(book.is_locked(rows[row]) for row in book.student_rows):
        yield (
            "Moodle locks a worksheet's grade once it is overridden in the gradebook, as by a CSV "
            "import. To change it, clear the override there and download the worksheet again."
        )
    given = {
        fold(rows[0][column])
        for column in book.identifiers
        if any(rows[row][column] for row in book.student_rows)
    }
    if not given and book.is_worksheet:
        yield (
            "the worksheet has no ids, so each mark goes to the participant whose folder the "
            "work came from. This needs the answers to be marked from this assignment's zip."
        )
    if given == {"emailaddress"} and any("@" not in each.id + each.email for each in students):
        yield (
            "the file gives e-mail addresses and no ids, and some students have no address in "
            "the sitting. Add an 'email' column to the class list, and run 'marker generate' again."
        )
