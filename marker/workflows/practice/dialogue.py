"""Practice as a dialogue in plain text: a line to each item, with its marks and help on request."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field

from marker.documents.render.terminal import block_text, question_text
from marker.documents.views.prose import View, plain
from marker.documents.views.question import marks_text
from marker.marking.result import Result
from marker.questions.families.catalogue import FAMILIES, MOST_SHAPES
from marker.workflows.practice import hints
from marker.workflows.practice.exercise import VERDICTS, Attempt, Exercise
from marker.workflows.practice.skills import skills

_GUIDE = "Type each answer, or nothing to pass. You may also type hint, step, solution or quit."


class _StopError(Exception):
    """The student has finished early, or their input has."""


@dataclass
class Dialogue:
    """`ask` gives a line, or None at the end of input.

    With `retry`, an answer that cannot be read is asked for again. Piped answers need it off, so
    that each line stays with its item.
    """

    exercise: Exercise
    ask: Callable[[str], str | None]
    say: Callable[[str], None]
    width: int
    retry: bool
    _answers: dict[str, str] = field(default_factory=dict)
    _ticks: dict[str, list[int]] = field(default_factory=dict)
    _wants_solution: bool = False

    def run(self, seed: int) -> None:
        sheet = self.exercise.question.sheet()
        self.say(f"{sheet['title']} ({sheet['marks']} marks), variant {seed}\n{_GUIDE}")
        try:
            for block in sheet["blocks"]:
                self.say("\n" + block_text(block, self.width))
                if block["kind"] == "item":
                    self._answer(block)
        except _StopError:
            self._total()
        else:
            self._mark_own_prose()
            self._total()
            reply = self.ask("Show the worked solution? [Y/n] ") or ""
            self._wants_solution = not reply.strip().casefold().startswith(("n", "q"))
        if self._wants_solution:
            self.say("\n" + question_text(self.exercise.question.solution(), self.width))
        else:
            id = self.exercise.question.scheme.graph.id
            self.say(f"For the worked solution: marker show {id} --seed {seed} --solution")
        self._offer_skill()

    def _offer_skill(self) -> None:
        families = skills(self.exercise.question)
        for item, result in self._results().items():
            if result.status in ("incorrect", "partial") and item in families:
                id = FAMILIES[families[item]].question_id(1, secrets.randbelow(MOST_SHAPES))
                self.say(f"For a short problem on the skill that you missed: marker practise {id}")
                return

    def _results(self) -> dict[str, Result]:
        checked = self.exercise.check(Attempt(self._answers, ticks=self._ticks))
        return {item: marked.result for item, marked in checked.items()}

    def _answer(self, block: View) -> None:
        item = block["id"]
        while True:
            self._answers[item] = self._line(block)
            result = self._results()[item]
            if block["type"] == "written" and result.status != "blank":
                self.say("You will compare this with the marking points at the end.")
                return
            self._tell(result)
            if not (self.retry and result.status == "review"):
                return
            self.say("Try writing it another way.")

    def _line(self, block: View) -> str:
        """The next line that is an answer, after whatever help is asked for first."""
        question, item = self.exercise.question, block["id"]
        options = [option.casefold() for option in block["options"]]
        shown = 0
        while (line := self.ask("> ")) is not None:
            word = line.strip().casefold()
            if word in options or word not in ("hint", "step", "solution", "quit"):
                return line
            if word == "hint":
                self.say(f"Hint: {plain(hints.hint(question, item))}")
            elif word == "step":
                steps = hints.steps(question, item)
                for each in steps[min(shown, len(steps) - 1)]:
                    self.say(block_text(each | {"depth": 0, "labels": []}, self.width))
                shown += 1
            else:
                self._wants_solution = word == "solution"
                break
        raise _StopError

    def _tell(self, result: Result) -> None:
        verdict = VERDICTS[result.status]
        marks = "" if result.marks is None else f" [{_fraction(result.marks, result.out_of)}]"
        reason = "" if result.reason == f"{verdict}." else f" {result.reason}"
        if result.read_as and result.status != "decided":
            self.say(f"Read as {result.read_as}")
        self.say(f"{verdict}.{reason}{marks}")

    def _mark_own_prose(self) -> None:
        question = self.exercise.question
        for item, result in self._results().items():
            if not question.scheme.rules[item].written or result.status == "blank":
                continue
            points = self.exercise.marking_points(item, result.typed)["points"]
            self.say(f"\n{plain(question.prompt(item))}\nYou wrote: {result.typed}")
            for number, point in enumerate(points, 1):
                self.say(f"  {number}. {plain(point['prose'])} ({point['marks']})")
            if (ticks := self._ticked(len(points))) is not None:
                self._ticks[item] = ticks
                self._tell(self._results()[item])

    def _ticked(self, count: int) -> list[int] | None:
        numbers = [str(number) for number in range(1, count + 1)]
        while (line := self.ask("Which points did you make? Give their numbers: ")) is not None:
            words = line.replace(",", " ").split()
            if all(word in numbers for word in words):
                return [numbers.index(word) for word in words]
            self.say(f"Give numbers from 1 to {count} with spaces between them, or nothing.")
        return None

    def _total(self) -> None:
        results = self._results().values()
        marks = sum(result.marks or 0 for result in results)
        waiting = sum(result.marks is None for result in results)
        note = f" ({waiting} not marked)" if waiting else ""
        self.say(f"\nTotal: {_fraction(marks, self.exercise.question.scheme.marks)}{note}")


def _fraction(marks: float, out_of: float) -> str:
    return f"{marks_text(marks)}/{marks_text(out_of)}"
