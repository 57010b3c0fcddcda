"""The view of a student's feedback: the mark, what to work on, each answer, and solutions."""

from collections.abc import Collection, Iterator, Sequence

from marker.documents.views.advice import things_to_work_on
from marker.documents.views.answers import marked_answer, marks_lost
from marker.documents.views.papers import Copy
from marker.documents.views.prose import View
from marker.documents.views.question import QuestionView, marks_text
from marker.marking.cohort import MarkedScript
from marker.marking.result import Result


def feedback_view(copy: Copy, script: MarkedScript, all_solutions: bool = False) -> View:
    """A question's `solution` has the parts where marks were lost, unless all are asked for."""
    all_solutions = all_solutions or copy.paper.solutions == "all"
    marked = list(zip(copy.questions, script.results, script.counted, strict=True))
    counted = [(question, results) for question, results, counts in marked if counts]
    numbers = ", ".join(str(question.number) for question, _ in counted)
    return copy.heading("Feedback") | {
        "marks": marks_text(script.marks),
        "out_of": marks_text(script.out_of),
        "pending": script.pending,
        "late": _late_line(script),
        "counted": "" if all(script.counted) else f"The questions that count: {numbers}.",
        "work_on": things_to_work_on(counted),
        "questions": [_question(*each, all_solutions) for each in marked],
    }


def _late_line(script: MarkedScript) -> str:
    if not script.penalty:
        return f"Handed in {script.late}. No marks were taken off." if script.late else ""
    earned, lost = marks_text(script.marks + script.penalty), marks_text(script.penalty)
    return f"Handed in {script.late}: your answers earned {earned}, less a penalty of {lost}."


def _question(
    question: QuestionView, results: Sequence[Result], counts: bool, all_solutions: bool
) -> View:
    """A question is `passed_over` if the student had a choice, and chose others."""
    passed_over = not counts and all(each.status in ("blank", "withdrawn") for each in results)
    lost = [each.item for each in results if marks_lost(each) and not passed_over]
    solution = None
    if (lost or all_solutions) and not question.variant.unanswerable:
        solution = question.solution()
        if not all_solutions:
            solution["blocks"] = list(_parts_with(solution["blocks"], lost))
    return {
        "number": question.number,
        "title": question.scheme.graph.title,
        "marks": marks_text(sum(result.marks or 0 for result in results)),
        "out_of": marks_text(sum(result.out_of for result in results)),
        "passed_over": passed_over,
        "items": [marked_answer(question, result) for result in results],
        "solution": solution,
    }


def _parts_with(blocks: Sequence[View], items: Collection[str]) -> Iterator[View]:
    """The stem, and the whole of each lettered part that has one of the items."""
    letters, letter = [], ""
    for block in blocks:
        if block["labels"] and len(block["labels"]) == block["depth"]:
            letter = block["labels"][0]
        letters.append(letter if block["depth"] else "")
    placed = list(zip(letters, blocks, strict=True))
    wanted = {letter for letter, block in placed if block.get("id") in items}
    return (block for letter, block in placed if not letter or letter in wanted)
