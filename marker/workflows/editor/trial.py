"""A draft tried out: its preview, the marks for an answer, and what is wrong in which box."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from marker.documents.views.answers import STATUS_WORDS, remark
from marker.documents.views.prose import View, plain
from marker.documents.views.question import QuestionView, marks_text
from marker.errors import InputError
from marker.marking.result import Answer
from marker.marking.script import mark_script
from marker.notation.quantities.rounding import number_text
from marker.questions.course.folder import Course
from marker.questions.data_file.pictures import read_picture
from marker.questions.data_file.reader import load_text
from marker.questions.yaml_file import Place, YamlFile
from marker.workflows.author.bank import Bank
from marker.workflows.author.check import check_question
from marker.workflows.editor.drafts import Draft, Drafts
from marker.workflows.editor.form import Form, Row
from marker.workflows.editor.writing import BoxError, read_structure, written

VARIANTS = 20  # as many as `marker check` tries
_FILE = "this question"
_LOCATED = re.compile(rf"{_FILE}(?:, (field|line) (\d+))?: ")
_TO_COME = Row(name="still_to_come", boxes={"ask": "…", "model": "…"})
# Messages name the fields of the file. In the editor, each is replaced with its box.
_MENDS = {
    "'title' is missing. Add it.": "Give the question a title.",
    "'description' is missing. Add it.": "Describe the picture, for those who cannot see it.",
    "'file' is missing. Add it.": "Choose a picture, or empty its description.",
    "'student' is missing. Add it.": "Say what the student is told.",
    "'examiner' is missing. Add it.": "Say what the student is told.",
    "the question asks nothing. Give an item an 'ask'.": "Add an item that asks for something.",
    "it has no 'answer'. Add one; or for prose, a 'model' answer.": "give its answer.",
    "give it a value, or 'from', 'to' and 'step', or 'one_of'.": "give its values.",
    "Add it under 'given'": "Add it under Givens",
}


@dataclass(frozen=True)
class Finding:
    """`position` leads to a box of the form, or as near as can be told. A note stops nothing."""

    position: Place
    message: str
    is_note: bool = False


@dataclass(frozen=True)
class _Located(YamlFile):
    """Its errors name a field, since one line may hold several."""

    places: list[Place] = field(default_factory=list, compare=False)

    def error(self, place: Place, message: str) -> InputError:
        self.places.append(place)
        return InputError(message, self.name, f"field {len(self.places) - 1}")

    def place_at(self, kind: str, number: int) -> Place:
        """For a line, the first field on it."""
        if kind == "field":
            return self.places[number]
        return next((place for place, n in self._contents[1].items() if place and n == number), ())


@dataclass(frozen=True)
class Preview:
    """If it is not `whole`, the question is shown only as far as its first fault."""

    question: QuestionView | None
    view: View | None
    whole: bool
    findings: list[Finding]


class Trial:
    def __init__(self, drafts: Drafts, draft: Draft) -> None:
        self._drafts, self._draft, self._form = drafts, draft, draft.form.named()
        self._id, self._file = draft.question or "new-question", _Located(_FILE, "")

    def preview(self, seed: int, solved: bool) -> Preview:
        findings = list(self._notes())
        try:
            question = self._bank(self._form).question(self._id, seed)
            return Preview(question, _view(question, solved), True, findings)
        except InputError as error:
            findings.insert(0, self._finding(error))
        for form in self._shortened(findings[0].position):
            with suppress(InputError):
                question = self._bank(form).question(self._id, None)
                return Preview(None, _view(question, solved), False, findings)
        return Preview(None, None, False, findings)

    def check(self) -> tuple[list[Finding], str]:
        """What `marker check` finds, and a sentence on how the variants differ."""
        try:
            bank = self._bank(self._form)
        except InputError as error:
            return [self._finding(error)], ""
        found = check_question(bank.course, VARIANTS, self._id)
        items = bank.course.load(self._id).graph.items
        findings = [self._reported(text, items, False) for text in found.failures]
        findings += [self._reported(text, items, True) for text in found.notes]
        same = "Its answer is the same for every student."
        findings += [Finding(self._position_of(id), same, True) for id in found.constant]
        sets = f"{found.distinct} different set{'s' * (found.distinct != 1)} of answers"
        summary = f"{found.variants} variants tried, with {sets}." if found.variants else ""
        return list(dict.fromkeys((*findings, *self._notes()))), summary

    def _bank(self, form: Form) -> Bank:
        read_structure(form.structure)
        file = self._file = _Located(_FILE, written(self._draft.base, form))
        beside, root = self._drafts.beside(self._draft.folder), self._drafts.folder.root
        loaded = load_text(self._id, file, lambda name: read_picture(name, beside, root))
        return Bank(Course(root, {self._id: loaded}))

    def _shortened(self, fault: Place) -> Iterator[Form]:
        """Less and less of the question, so that something can be shown while it is written."""
        form = self._form.model_copy(deep=True)
        form.boxes |= {"title": self._draft.title or "Untitled", "require": ""}
        if form.figure.get("file"):
            form.figure["description"] = form.figure.get("description") or "A picture"
        if fault[:1] == ("items",):
            form.items = form.items[: int(fault[1]) if fault[1:] else None]
        if any(row.boxes.get("ask") for row in form.items) or form.structure:
            yield form
        if form.boxes.get("text") or form.figure.get("file"):
            yield form.model_copy(update={"items": [_TO_COME]})

    def _notes(self) -> Iterator[Finding]:
        for number, row in enumerate(self._form.items):
            if row.kind != "step" and not row.is_blank and row.boxes.get("ask", "") == "":
                message = "Say what the sheet asks. Until then, this is only a step of the working."
                yield Finding(("items", number, "ask"), message, True)
        rubric = self._drafts.course.rubrics.get(self._id)
        if rubric and rubric.is_relative_to(self._drafts.folder.root):
            name = self._drafts.folder.name_of(rubric)
            yield Finding(("items",), f"{name} replaces the marks and mistakes given here.", True)

    def _finding(self, error: InputError) -> Finding:
        if isinstance(error, BoxError):
            return Finding(error.position, error.problem.message)
        return self._placed(str(error), (), False)

    def _reported(self, text: str, items: Mapping[str, object], is_note: bool) -> Finding:
        """One line of `marker check`, which starts with the question, any item, and the seed."""
        where, _, message = text.partition(": ")
        named = [*where.split(", ")[1:], *re.findall(r"(?:working of|the name) (\w+)", message)]
        known = {*items, *(row.name for row in self._form.items)}
        item = next((name for name in named if name in known), None)
        position = self._position_of(item) if item else ()
        if mistake := re.match(r"the mistake (\w+)", message):
            position = self._form.position(("items", item or "", "mistakes", mistake[1]))
        return self._placed(message, ("text",) if "not on the sheet" in text else position, is_note)

    def _position_of(self, item: str) -> Place:
        position = self._form.position(("items", item))
        return position if position[1:] else ("structure",)

    def _placed(self, message: str, position: Place, is_note: bool) -> Finding:
        if found := _LOCATED.match(message):
            message = message[found.end() :]
            place = self._file.place_at(found[1], int(found[2])) if found[1] else None
            position = position if place is None else self._form.position(place)
            if place and place[0] in ("given", "items") and position[1:]:
                message = message.removeprefix(f"{place[1]}: ")
        for words, mend in _MENDS.items():
            message = message.replace(words, mend)
        if re.match(r"(the|it|a|an|no|give|put|with|there|typing|write|keep|this) ", message):
            message = message[0].upper() + message[1:]
        return Finding(position, message, is_note)


def _view(question: QuestionView, solved: bool) -> View:
    return question.solution() if solved else question.sheet()


def _right(question: QuestionView, item: str) -> str:
    kind = question.scheme.graph.items[item].kind
    text = "" if kind == "written" else question.variant.reference(item)
    return number_text(float(text), 4) if kind == "number" else text


def tried(question: QuestionView, answers: Mapping[str, str]) -> list[View]:
    """Each item that is asked, marked as in a sitting, so an error is followed through."""
    scheme, variant = question.scheme, question.variant
    results = mark_script(scheme, variant, {id: Answer(text) for id, text in answers.items()})
    return [
        {
            "item": result.item,
            "prompt": plain(question.prompt(result.item)),
            "unit": scheme.graph.unit_of(result.item).pretty,
            "right": _right(question, result.item),
            "status": result.status,
            "verdict": STATUS_WORDS[result.status],
            "marks": "–" if result.marks is None else marks_text(result.marks),
            "out_of": marks_text(result.out_of),
            "reason": remark(result),
        }
        for result in results
    ]
