"""`Worked`: a described structure within a question, which can be asked for anything about it."""

import math
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from marker import solver
from marker.notation.formulas.expr import Name, names_in
from marker.notation.formulas.functions import evaluate
from marker.questions.derived import distribution, limits, redundants, wording
from marker.questions.derived.bodies import Unknown, has_rigid_ring, reactions
from marker.questions.derived.description import At, Description
from marker.questions.derived.diagrams import ask_diagram
from marker.questions.derived.equations import Equilibrium
from marker.questions.derived.figures import Figures
from marker.questions.derived.geometry import Geometry
from marker.questions.derived.layout import HOLDS, ZERO
from marker.questions.derived.movements import Macaulay, Movement, by_other_methods, by_unit_load
from marker.questions.derived.other_work import beam_releases
from marker.questions.derived.peaks import Peaks
from marker.questions.derived.phrases import Contraflexure, Diagram, Greatest, Wanted, read_phrase
from marker.questions.derived.places import greatest, usual_places
from marker.questions.derived.prompts import item_for, stiffness_sentence
from marker.questions.derived.readings import reading
from marker.questions.derived.relations import Relations
from marker.questions.derived.reworking import reworked, tie
from marker.questions.derived.standard_cases import by_standard_cases
from marker.questions.derived.statics import Case
from marker.questions.derived.writer import Writer
from marker.questions.graph.model import AuthorError, Graph, PartPath
from marker.questions.graph.text import mentioned
from marker.questions.graph.variant import Values
from marker.solver.determinacy import Balance
from marker.solver.equilibrium import Equations

if TYPE_CHECKING:
    from marker.questions.authoring.builder import Question

_MOST_MARKS = 8
_LATER = 1.5  # the extra effort of using what a later item asks for


def _marks_for(effort: float) -> int:
    """A step of statics, whose effort is about 1.2, earns 2. Each further one earns less."""
    return min(_MOST_MARKS, round(2 * math.pow(effort / 1.2, 0.65)))


class Worked:
    """What `Question.structure` returns."""

    def __init__(self, question: "Question", data: Mapping[str, Any], at: At) -> None:
        self._q, code = question, question._code
        graph = Graph("", "", (), dict(question._nodes), {}, (), question._functions)
        description = Description(data, graph, code, at)
        self.layout, self._samples = description.layout, description.samples
        question.require(*(each for each in description.order if names_in(each)))
        with at():
            self._degree = self._redundancy()
        self._writer = Writer(question, self.layout, self._samples)
        self._figures = Figures(self.layout, self._writer)
        equilibrium = Equilibrium(Geometry(self.layout, self._samples))
        self._case = Case(equilibrium, self._writer, self._figures, self.layout.loads)
        self._case.when_stuck = self._find_redundants if self._degree else None
        self._peaks, self._method = Peaks(self._case), ""
        self._used = ""  # the method that found the redundants
        self._relations = Relations(self._case)
        self._readings: dict[str, Callable[[solver.Analysis], float]] = {}
        self._stiffness_goes: tuple[int, PartPath] | None = None
        code.is_derived = True
        question.cross_check(self._analysed)

    def introduce(self, with_words: bool = True) -> None:
        """Put the figure on the sheet, and before it some words that say what it shows."""
        if with_words:
            self._q.text(wording.introduction(self.layout))
        self._stiffness_goes = len(self._q._entries), self._q._part
        self._q.figure(self._figures.whole())

    def expect(self, phrases: Mapping[str, str], ids: Collection[str] = ()) -> None:
        """Say what will be asked, so that the early items are found without the later ones."""
        self._writer.reserved |= {*phrases, *ids}
        for phrase in phrases.values():
            try:
                self._case.extra[read_phrase(self.layout, phrase)] = _LATER
            except AuthorError:  # it is reported when it is asked
                continue

    def find(
        self,
        id: str,
        what: str,
        *,
        marks: float | None = None,
        method: str = "",
        prompt: str = "",
        name: str = "",
        hint: str = "",
        latex: str = "",
    ) -> Name:
        """Ask for `what`, a phrase such as "moment at B". Its working, marks and mistakes
        follow.
        """
        wanted, writer = read_phrase(self.layout, what), self._writer
        self._steer(method, wanted)
        writer.reserved.add(id)
        self._case.sought = wanted
        item = item_for(self._case, id, wanted, self._method)
        item = replace(
            item, prompt=prompt or item.prompt, name=name or item.name, hint=hint or item.hint
        )
        if isinstance(wanted, Diagram):
            mistakes = ask_diagram(self._case, item, wanted.kind)
        else:
            found = self._found(wanted)
            others = reworked(writer, found)
            mistakes = writer.ask(item, found, latex, isinstance(wanted, Movement))
            if isinstance(wanted, Movement) and not wanted.is_held(self.layout):
                others += by_other_methods(self._case, wanted, self._releases)
            tie(writer, Name(id), others)
            self._case.rename(found, Name(id), wanted if isinstance(wanted, Unknown) else None)
            self._peaks.rename(found, Name(id))
            self._readings[id] = partial(reading, self.layout, wanted)
        if isinstance(wanted, Unknown):
            self._relations.add(wanted)
        if isinstance(wanted, Movement) or self._degree:
            self._state_stiffness()
        marks = marks or max(1 + isinstance(wanted, Diagram), _marks_for(writer.effort))
        self._q._code.rubric[id] = {"marks": str(marks), "mistakes": mistakes}
        writer.effort = 0
        return Name(id)

    def _steer(self, method: str, wanted: Wanted) -> None:
        self._method = limits.read_method(method, self.layout, wanted, self._degree, self._used)
        self._case.extra |= {
            "section": 50.0 * (self._method == "joints"),
            "joint": 4.0 * (self._method == "sections"),
        }

    def _found(self, wanted: Wanted) -> Name:
        case, writer = self._case, self._writer
        if isinstance(wanted, Unknown):
            return self._force(wanted)
        if isinstance(wanted, Movement) and wanted.is_held(self.layout):
            say = f"The support at {wanted.joint} prevents it."
            return writer.step(wanted.latex, ZERO, wanted.unit, say, 0.3)
        if case.when_stuck:
            case.when_stuck = None
            self._find_redundants()
        if isinstance(wanted, Movement):
            return self._movement(wanted)
        assert isinstance(wanted, Greatest | Contraflexure)
        is_size = isinstance(wanted, Greatest) and not wanted.is_position
        look = partial(limits.one_point, self.layout, wanted=wanted)
        if isinstance(wanted, Greatest) and is_size:
            look = partial(greatest, self.layout, kind=wanted.kind, sign=wanted.sign)
        places = usual_places(self._results, look, 2 if is_size and not writer.is_symbolic else 1)
        self._q._code.vetoes.append(
            lambda v: look(solver.analyse(self.layout.build(v.__getitem__))).place not in places
        )
        if isinstance(wanted, Greatest) and is_size:
            latex = wanted.kind + rf"_\mathrm{{{('max', 'sag', 'hog')[wanted.sign]}}}"
            return self._peaks.greatest(
                [each for each in places if each], wanted.kind, wanted.sign, latex
            )
        if places[0] is None:
            raise limits.no_point(wanted)
        return (
            self._peaks.position(places[0], wanted.sign)
            if isinstance(wanted, Greatest)
            else self._peaks.contraflexure(places[0])
        )

    def _force(self, wanted: Unknown) -> Name:
        case, layout = self._case, self.layout
        thrusts = sum(hold != "roller" for hold in layout.supports.values())
        if layout.kind == "beam" and wanted.kind in "HN" and thrusts > 1:
            if any(load.way in ("left", "right") for load in layout.loads):
                raise AuthorError(
                    "two supports share the load along the beam, so make one a roller."
                )
            return self._zero(wanted, "No load acts along the beam.")
        if wanted.kind == "M" and wanted.joint in layout.hinges:
            return self._zero(wanted, "A hinge carries no moment.")
        if wanted.kind == "V" and case.when_stuck and wanted not in case.reaches(case.known):
            case.when_stuck = None  # first, since the method decides how the reaction follows
            self._find_redundants()
        found = case.find(wanted)
        found = case.zeros.get(wanted, found)
        if found == ZERO:
            return self._zero(wanted, "Nothing acts to cause it.")
        assert isinstance(found, Name)
        return found

    def _zero(self, wanted: Unknown, say: str) -> Name:
        return self._writer.step(
            self._case.symbol(wanted), ZERO, self._case.powers(wanted), say, 0.3
        )

    def _movement(self, wanted: Movement) -> Name:
        case = self._case
        if not self._method and (found := by_standard_cases(case, wanted)) is not None:
            return found
        is_natural = Macaulay.suits(case) and self._method != "unit load"
        if wanted.way != "right" and (is_natural or self._method == "macaulay"):
            return self._macaulay.find(wanted)
        return by_unit_load(case, wanted, self._released)

    @property
    def _released(self) -> tuple[Unknown, ...]:
        return self._redundants if self._degree else ()

    @property
    def _releases(self) -> Iterable[Collection[Unknown]]:
        if self.layout.kind == "truss" and self._degree:
            return ()  # its own working has every order of the joints already
        is_one_beam = self.layout.kind == "beam" and not self.layout.hinges
        return beam_releases(self.layout) if is_one_beam else [self._released]

    @cached_property
    def _macaulay(self) -> Macaulay:
        return Macaulay(self._case)

    @cached_property
    def _redundants(self) -> tuple[Unknown, ...]:
        return redundants.choose(self._case, self._degree)

    def _find_redundants(self) -> None:
        layout = self.layout
        sought = self._case.sought
        is_support_moment = (
            isinstance(sought, Unknown) and sought.kind == "M" and sought.joint in layout.supports
        )
        is_long = self._degree > redundants.MOST_REDUNDANTS or (
            len(layout.supports) > 2 and (self._degree == 2 or is_support_moment)
        )
        if layout.kind == "frame":
            limits.require_bending(self._balance)
        usual = "moment distribution" if is_long and distribution.suits(layout) else "compatibility"
        self._used = limits.for_redundants(self._method, self._case.sought) or usual
        if self._used == "moment distribution":
            distribution.Distribution(self._case)
        else:
            redundants.solve_by_compatibility(
                self._case, self._redundants, by_work=self._method == "unit load"
            )

    @cached_property
    def _results(self) -> list[solver.Analysis]:
        return [solver.analyse(self._built(data)) for data in self._samples.draws]

    def _built(self, data: Mapping[str, float]) -> solver.Structure:
        return self.layout.build(lambda formula: evaluate(formula, data))

    @cached_property
    def _balance(self) -> Balance:
        return Balance(Equations(self._built(self._samples.nudged[0])))

    def _redundancy(self) -> int:
        layout, degree = self.layout, self._balance.self_stress.shape[1]
        if ring := has_rigid_ring(layout):
            raise AuthorError(
                f"{ring.name} is in a closed ring, which has three redundants. Add hinges to it."
            )
        held = sum(len(HOLDS[hold]) for hold in layout.supports.values())
        return int(degree) - (held - len(reactions(layout)))

    def _state_stiffness(self) -> None:
        stiffnesses = {member.stiffness for member in self.layout.members}
        names = {name for each in stiffnesses if each is not None for name in names_in(each)}
        texts = " ".join(entry.text for entry in self._q._entries if entry.kind == "text")
        is_said = len(stiffnesses) == 1 and names and names <= set(mentioned(texts))
        if self._stiffness_goes and not is_said:
            sentence = stiffness_sentence(self._writer, self.layout)
            self._writer.insert_text(*self._stiffness_goes, sentence)
        self._stiffness_goes = None

    def _analysed(self, v: Values) -> dict[str, float]:
        result = solver.analyse(self.layout.build(v.__getitem__))
        return {id: read(result) for id, read in self._readings.items()}
