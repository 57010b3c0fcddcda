"""Marking one student's answers to one question, item by item, carrying errors forward."""

import re
import traceback
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from marker.marking.follow_through.explanation import explain
from marker.marking.follow_through.filling import Fillers, figures_of, is_datum
from marker.marking.follow_through.finding import Finding, penalised
from marker.marking.follow_through.routes import Carry, Error, Routes, TooManyRoutesError
from marker.marking.follow_through.triviality import repeats
from marker.marking.judges import slips
from marker.marking.judges.base import Judge
from marker.marking.judges.kinds import NumberJudge, judge_for
from marker.marking.prose.points import mark_prose
from marker.marking.result import BY_EXAMINER, DRAWN, Answer, Decision, Result
from marker.notation.quantities.rounding import number_text
from marker.notation.reading import Meaning, Reading
from marker.questions.graph.state import CodeUnavailableError
from marker.questions.graph.variant import Variant
from marker.questions.rubrics.scheme import Scheme

if TYPE_CHECKING:
    from marker.marking.sketches.drawn_item import DrawnItem

# What a drawing for an item of a variant is held against, if it can be drawn.
Drawable: TypeAlias = Callable[[Variant, str], "DrawnItem | None"]

_NO_ANSWER = Answer("")
_LONGEST_QUOTED = 36
_MOST_CARRIED = 2  # readings of one answer
_CANNOT_JUDGE = {
    TooManyRoutesError: "There are too many earlier errors to try every way of carrying them.",
    CodeUnavailableError: (
        "Follow-through here needs the question as it was issued, and that has since changed."
    ),
}


def mark_script(
    scheme: Scheme,
    variant: Variant,
    answers: Mapping[str, Answer],
    decisions: Mapping[str, Decision] | None = None,
    withdrawn: Collection[str] = (),
    drawable: Drawable | None = None,
) -> list[Result]:
    """A result for every item asked. An item missing from `answers` is blank."""
    script = ScriptMarker(scheme, variant, withdrawn, drawable)
    return [
        script.mark(item, answers.get(item, _NO_ANSWER), decisions.get(item) if decisions else None)
        for item in scheme.rules
    ]


class ScriptMarker:
    """The examiner's memory while reading down one answer. Items must be marked in order."""

    def __init__(
        self,
        scheme: Scheme,
        variant: Variant,
        withdrawn: Collection[str] = (),
        drawable: Drawable | None = None,
    ) -> None:
        self._drawable = drawable
        self.scheme, self.variant, self._withdrawn = scheme, variant, withdrawn
        self.routes = Routes(scheme, variant)
        self._charged: set[str] = set()
        self._guesses: dict[str, float | None] = {}  # unexplained answers, and their right values
        self._unread: list[str] = []
        self._fillers = Fillers()

    def mark(self, item: str, answer: Answer, decision: Decision | None = None) -> Result:
        if decision is None:
            return self._guarded(item, answer)
        if decision.typed != answer.typed:
            result = self._guarded(item, answer)
            reason = f"The answer has changed since the decision on '{decision.typed}'. "
            return _to_review(result, reason + result.reason)
        read = answer if decision.read_as is None else Answer(decision.read_as)
        result = self._guarded(item, read)._replace(typed=answer.typed)
        return _decided(result, decision)

    def _guarded(self, item: str, answer: Answer) -> Result:
        try:
            return self._mark(item, answer)
        except (TooManyRoutesError, CodeUnavailableError) as error:
            return self._unreadable(item, answer, "", _CANNOT_JUDGE[type(error)])
        except Exception as error:  # a fault in the marker must cost nobody a mark
            reason = f"The marker could not judge this answer ({type(error).__name__})."
            result = self._unreadable(item, answer, "", reason)
            return result._replace(traceback=traceback.format_exc())

    def _unreadable(self, item: str, answer: Answer, read_as: str, reason: str) -> Result:
        if item not in self._withdrawn:  # nobody will read that, so nothing may wait for it
            self._unread.append(item)
        out_of = self.scheme.rules[item].marks
        return Result(item, answer.typed, read_as, "review", None, out_of, "", _sentence(reason))

    def _mark(self, item: str, answer: Answer) -> Result:
        rule = self.scheme.rules[item]
        if answer.doubt:
            return self._unreadable(item, answer, "", answer.doubt)
        if rule.written:
            return mark_prose(item, answer.typed, rule)
        if item in self.variant.options and answer.typed.startswith(DRAWN):
            return self._drawn(item, answer)
        judge = judge_for(self.scheme, self.variant, item)
        reading = judge.read(answer)
        if reading.fault == "blank":
            return Result(item, answer.typed, "", "blank", 0.0, rule.marks, "", "No answer.")
        if item in self.variant.unanswerable:
            reason = "The key has no answer for this student, whose data are missing or unusable."
            for name, text in self.variant.unusable.items():
                reason += f" Their {name} was given as '{text}'."
            return self._unreadable(item, answer, reading.read_as, reason)
        if reading.fault == "unclear":
            return self._unreadable(item, answer, reading.read_as, reading.reason)
        if reading.fault == "wrong":
            self.routes.dropped[item] = (
                "has the wrong kind of unit, so it cannot be carried forward"
            )
            reason = _sentence(reading.reason)
            return Result(
                item, answer.typed, reading.read_as, "incorrect", 0, rule.marks, "", reason
            )
        return self._judged(judge, answer, reading)

    def _drawn(self, item: str, answer: Answer) -> Result:
        from marker.marking.sketches.wording import in_words, read_drawing  # slow to import

        drawn = read_drawing(answer.typed)
        if drawn is None:
            return self._unreadable(item, answer, "", "A value in this drawing cannot be read.")
        target = self._drawable(self.variant, item) if self._drawable else None
        if target is None or len(drawn) != len(target.frame.stations) - 1:
            reason = "The diagram that this was drawn on cannot be made again from the question."
            return self._unreadable(item, answer, "", reason)
        result, notes, _ = target.mark(drawn, self.routes)
        result = result._replace(
            typed=answer.typed,
            read_as=in_words(target.frame, drawn),
            reason=" ".join((result.reason, *notes)),
        )
        return result if result.status in ("correct", "follow_through") else self._waiting(result)

    def _judged(self, judge: Judge[Any, Any], answer: Answer, reading: Reading[Any]) -> Result:
        item, out_of = judge.id, judge.rule.marks
        meaning, finding = self._best(judge, answer, [m for m in reading.meanings if not m.doubt])
        if finding is None or not finding.accepted:
            other, rival = self._best(judge, answer, [m for m in reading.meanings if m.doubt])
            if other and rival and _does_better(rival, finding, meaning is None):
                outcome = ", it is right." if rival.status == "correct" else f": {rival.reason}"
                reason = f"{_sentence(other.doubt)} Read as {other.read_as}{outcome}"
                result = self._unreadable(item, answer, reading.read_as, reason)
                return result._replace(proposed=rival.share * out_of)
            is_guesswork = finding is None or finding.cause or finding.name == slips.SOME_TERMS.name
            if is_guesswork and (doubt := reading.reason or judge.doubt):
                return self._unreadable(item, answer, reading.read_as, doubt)
        meaning = meaning or reading.meanings[0]
        finding = self._fillers.screen(judge, meaning, finding)
        # Where nothing explains an answer, the student may have meant any of its readings.
        self._carry(judge, [meaning] if finding else reading.meanings[:_MOST_CARRIED], finding)
        typed = meaning.value
        ratio = None if finding and finding.status == "correct" else judge.ratio(typed)
        if finding is None:
            finding = Finding("incorrect", 0.0, judge.complaint(typed) + self._not_carried(item))
        elif finding.accepted and _lacks_unit(judge, typed):
            share = finding.share * (judge.rule.slip or 0)
            finding = penalised(share, slips.NO_UNIT.student, slips.NO_UNIT.name)
        result = Result(
            item,
            answer.typed,
            meaning.read_as,
            finding.status,
            finding.share * out_of,
            out_of,
            finding.name,
            finding.reason,
            value=judge.value(typed),
            ratio=ratio,
            cause=finding.cause,
            working=answer.working,
        )
        if finding.doubt:
            return _to_review(result, f"{finding.reason} {finding.doubt}")._replace(
                mistake=finding.name
            )
        return result if finding.accepted else self._waiting(result)

    def _best(
        self, judge: Judge[Any, Any], answer: Answer, meanings: list[Meaning[Any]]
    ) -> tuple[Meaning[Any] | None, Finding | None]:
        """The reading that does best; among equals, the likeliest."""
        best: tuple[Meaning[Any] | None, Finding | None] = (None, None)
        for meaning in meanings:
            finding = explain(judge, meaning.value, self.routes, self._charged, answer)
            if finding is not None and finding.status == "correct":
                return meaning, finding
            if best[0] is None or _rank(finding) > _rank(best[1]):
                best = meaning, finding
        return best

    def _carry(
        self, judge: Judge[Any, Any], meanings: Sequence[Meaning[Any]], found: Finding | None
    ) -> None:
        item = judge.id
        self.routes.guesses += found is None and judge.value(meanings[0].value) is not None
        objections = [self._objection(judge, each, found) for each in meanings]
        usable = [each for each, why in zip(meanings, objections, strict=True) if not why]
        if not usable:
            self.routes.dropped[item] = objections[0]
            return
        self.routes.answered.add(item)
        is_sound = self.scheme.needs[item].isdisjoint(self.routes.dropped)
        if is_sound and not (found and found.accepted) and judge.value(usable[0].value):
            own, where = self.routes.wrong_values(), self.scheme.where(item)
            self.routes.errors.append(Error(judge, usable[0].value, where, own, {}))
        is_guess = found is None or bool(found.cause and self._repeats_an_answer(judge, usable[0]))
        correct = found is not None and found.status == "correct"
        # Keep a right answer too: later work may use it in place of an earlier wrong value.
        above = self.scheme.graph.ancestors.get(item, frozenset())
        matters = not correct or any(
            each.wrong and not above.isdisjoint(each.changes) for each in self.routes.carries
        )
        for meaning in usable if item in self.scheme.graph.nodes else ():
            if matters or judge.is_rounded(meaning.value):
                words = "" if correct else self._naming(item, meaning.read_as)
                changes = {item: judge.carried(meaning.value)}
                is_copied = is_guess and judge.is_numerical and is_datum(judge, meaning.value)
                slack = 0.0 if correct else judge.slack(meaning.value)
                self.routes.carries.append(
                    Carry(changes, not correct, words, matters, is_guess, is_copied, slack)
                )
        if found and found.cause:
            self._charged.add(found.name)
        for mistake in found.mistakes if found else ():
            self._charged.add(mistake.name)
            if mistake.changes:
                words = f"your mistake {self.scheme.where(item)}"
                self.routes.carries.append(Carry(mistake.changes, True, words))

    def _objection(
        self, judge: Judge[Any, Any], meaning: Meaning[Any], found: Finding | None
    ) -> str:
        """Why an answer is not carried, if it is not. Marks must not come from nothing."""
        if found and found.accepted:
            return ""
        if found and judge.value(meaning.value) != 0:
            return ""
        figures, right = figures_of(judge, meaning), self.variant.values.get(judge.id)
        if judge.value(meaning.value) and self._guesses.setdefault(figures, right) != right:
            return "only repeats an earlier one, so it is not carried forward"
        return judge.implausible(meaning.value)

    def _repeats_an_answer(self, judge: Judge[Any, Any], meaning: Meaning[Any]) -> bool:
        """Such an answer can often be diagnosed as a term left out, but it is still only a copy."""
        state = self.routes.own().state.altered({judge.id: judge.carried(meaning.value)})
        return repeats(judge.id, self.routes.answered - {judge.id}, state, self.routes.state({}))

    def _naming(self, item: str, read_as: str) -> str:
        """A reason is plain text, so it quotes a number or a choice but never a formula."""
        asked = self.scheme.graph.items[item]
        if asked.kind == "expression":
            called = "equation" if asked.equation else "formula"
        elif len(read_as) > _LONGEST_QUOTED:
            called = "answer"
        else:
            called = read_as if asked.kind == "number" else f"choice of “{read_as}”"
        return f"your {called} {self.scheme.where(item)}"

    def _not_carried(self, item: str) -> str:
        needed = self.scheme.needs[item]
        earlier = [other for other in self.routes.dropped if other in needed]
        if not earlier:
            return ""
        where = self.scheme.where(earlier[0])
        return f" Your answer {where} {self.routes.dropped[earlier[0]]}."

    def _waiting(self, result: Result) -> Result:
        """A failing answer may yet follow from an earlier one that nobody has been able to read."""
        needed = self.scheme.needs[result.item]
        earlier = [other for other in self._unread if other in needed]
        if not earlier:
            return result
        where = self.scheme.where(earlier[0])
        reason = f"This may follow from the answer {where}, and waits until that is read."
        return _to_review(result, reason)


def _rank(finding: Finding | None) -> tuple[bool, float, bool]:
    return (
        (False, -1, False)
        if finding is None
        else (finding.accepted, finding.share, not finding.is_slip)
    )


def _does_better(rival: Finding, finding: Finding | None, no_ordinary_reading: bool) -> bool:
    """Whether a doubtful reading matters. One that needs a slip as well is too far-fetched."""
    if rival.accepted and not rival.doubt:
        return True
    return rival.share > (finding.share if finding else 0) and (
        no_ordinary_reading or not rival.is_slip
    )


def _lacks_unit(judge: Judge[Any, Any], typed: Any) -> bool:
    return (
        judge.rule.require_units
        and isinstance(judge, NumberJudge)
        and bool(judge.unit.dimension.powers and typed.value)
        and not typed.has_unit
    )


def _to_review(result: Result, reason: str) -> Result:
    proposed = result.proposed if result.marks is None else result.marks
    return result._replace(
        status="review", marks=None, mistake="", reason=reason, proposed=proposed
    )


def _decided(result: Result, decision: Decision) -> Result:
    comment = f" {_sentence(decision.comment)}" if decision.comment else ""
    if decision.marks is None:
        reason = f"{result.reason} The examiner read this as '{decision.read_as}'.{comment}"
        return result._replace(reason=reason)
    reason = BY_EXAMINER + comment
    marks = decision.marks
    if abs(decision.out_of - result.out_of) > 1e-9:
        marks *= result.out_of / decision.out_of
        reason += f" Scaled from {number_text(decision.marks)} of {number_text(decision.out_of)}."
    mistake = result.mistake if marks < result.out_of else ""
    return result._replace(
        status="decided", marks=marks, mistake=mistake, reason=reason, proposed=None
    )


def _sentence(text: str) -> str:
    text = text.strip()
    # A leading unit or symbol, as in "kN/m is a force per length", keeps its case.
    if re.match(r"(the|this|it|there|a|an|no) ", text):
        text = text[0].upper() + text[1:]
    return text if text.endswith((".", "?", "!")) else text + "."
