"""One set of loads on the structure, and the steps of statics that find its forces."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from marker.notation.formulas.expr import Expr, Name, walk
from marker.questions.derived import wording
from marker.questions.derived.bodies import Body, Unknown, moment_at
from marker.questions.derived.equations import Equation, Equilibrium, Term
from marker.questions.derived.figures import Figures
from marker.questions.derived.geometry import Factor, Geometry, total
from marker.questions.derived.layout import ZERO, Load, Member
from marker.questions.derived.mistakes import likely_mistakes
from marker.questions.derived.planner import Move, Planner
from marker.questions.derived.writer import LENGTH, PURE, Powers, Writer
from marker.questions.graph.model import AuthorError

_DRAWN_ALREADY = 0.02  # the effort saved, which only settles a tie between two cuts


def _is_worked(arm: Factor) -> bool:
    """Whether a lever arm is one length, and not a side times a slope."""
    return len(arm.above) == 1 and not arm.below


class BeyondStatics(AuthorError):
    pass


@dataclass
class Case:
    """`mark` sets its symbols apart from another case's. A unit load's forces are `per` its unit.

    `known` are the values that the reader has been shown, and `unseen` those used only in tables.
    `when_stuck` finds the redundants.
    """

    equilibrium: Equilibrium
    writer: Writer
    figures: Figures
    loads: tuple[Load, ...]
    known: dict[Unknown, Expr] = field(default_factory=dict)
    mark: str = ""
    per: Powers = PURE
    when_stuck: Callable[[], None] | None = None
    shortcut: Callable[[Unknown], None] | None = None  # once the redundants are found
    sought: object = None  # what the item in hand asks for
    unseen: dict[Unknown, Expr] = field(default_factory=dict)
    extra: dict[object, float] = field(default_factory=dict)
    answers: dict[Unknown, Name] = field(default_factory=dict)  # the items
    zeros: dict[Unknown, Name] = field(default_factory=dict)  # the steps that showed them
    by_one_equation: set[Unknown] = field(default_factory=set)
    _drawn: set[Body] = field(default_factory=set)

    def other(
        self, loads: tuple[Load, ...], known: Mapping[Unknown, Expr], mark: str, per: Powers
    ) -> "Case":
        equilibrium, layout = self.equilibrium, self.equilibrium.layout
        if any(load.is_couple and load not in layout.loads for load in loads):  # a new step in M
            equilibrium = Equilibrium(Geometry(replace(layout, loads=loads), self.writer.samples))
        return Case(equilibrium, self.writer, self.figures, loads, dict(known), mark, per)

    @property
    def granted(self) -> dict[Unknown, Expr]:
        """What is known by more than one equation of statics, as a redundant is."""
        return {u: value for u, value in self.known.items() if u not in self.by_one_equation}

    def rename(self, step: Name, item: Name, unknown: Unknown | None) -> None:
        """Later steps use the item, so that a student's own answer is carried."""
        self.known.update({each: item for each, value in self.known.items() if value == step})
        self.zeros.update({each: item for each, value in self.zeros.items() if value == step})
        self.answers.update({unknown: item} if unknown else {})
        self.unseen.clear()

    def find(self, unknown: Unknown) -> Expr:
        """With its working and its free bodies in the solution."""
        if self.shortcut and unknown not in self.known:
            self.shortcut(unknown)
        return self.find_all([unknown], drawn=True)[0]

    def find_all(self, wanted: Sequence[Unknown], drawn: bool = False) -> list[Expr]:
        for move in self._moves(wanted, lambda: self.known, Planner.nearest):
            self.take(move, drawn)
        return [self.known[each] for each in wanted]

    def take(self, move: Move, drawn: bool = False) -> None:
        self.known[move.unknown] = self._shown(move, drawn)

    def values(self, wanted: Sequence[Unknown]) -> list[Expr]:
        """With no working in the solution."""
        for move in self._moves(wanted, lambda: self.unseen | self.known, Planner.every):
            formula = self._solved(move, self.unseen | self.known)
            is_plain = formula == ZERO or isinstance(formula, Name)
            self.unseen[move.unknown] = formula if is_plain else self.node(move.unknown, formula)
        return [(self.unseen | self.known)[each] for each in wanted]

    def tensions(self, bars: Collection[Member]) -> dict[Member, Expr]:
        """With no working in the solution."""
        return dict(zip(bars, self.values([Unknown("T", "", bar) for bar in bars]), strict=True))

    def load_on(self, member: Member) -> tuple[Expr, Expr]:
        """The spread load across it, at each end."""
        first, last = (
            self.equilibrium.geometry.pressure(member, j, self.loads) for j in member[:2]
        )
        return first, last

    def end_moments(
        self, members: Iterable[Member], shown: bool
    ) -> dict[Member, tuple[Expr, Expr]]:
        layout = self.equilibrium.layout
        ends = {
            (member, joint): moment_at(layout, member, joint)
            for member in members
            for joint in member[:2]
            if joint not in layout.hinges
        }
        wanted = list(dict.fromkeys(ends.values()))
        self.note_zeros(wanted if shown else [])
        found = dict(
            zip(wanted, self.find_all(wanted) if shown else self.values(wanted), strict=True)
        )
        moments = {end: found[unknown] for end, unknown in ends.items()}
        return {
            member: (
                moments.get((member, member.start), ZERO),
                moments.get((member, member.end), ZERO),
            )
            for member in members
        }

    def note_zeros(self, wanted: Sequence[Unknown]) -> None:
        """The moment at a free or pinned end is zero, which needs no line of working."""
        counts = self.equilibrium.loads_in(self.loads)
        for unknown in wanted:
            alone = (e for e in self.equilibrium.holding[unknown] if len(e.coefficients) == 1)
            if unknown not in self.known and any(not counts[each] for each in alone):
                self.known[unknown] = ZERO

    def reaches(self, known: Collection[Unknown]) -> set[Unknown]:
        planner = Planner(self.equilibrium, self.loads, dict.fromkeys(known, False), {})
        moves = planner.every(self.equilibrium.holding.keys() - known) or ()
        return {*known, *(move.unknown for move in moves)}

    def symbol(self, unknown: Unknown) -> str:
        layout = self.equilibrium.layout
        return wording.symbol(layout, unknown, self.mark, self.per != PURE, self.extra)

    def powers(self, unknown: Unknown) -> Powers:
        return 1 - self.per[0], (unknown.kind in "MC") - self.per[1]

    def sum_of(self, terms: Iterable[Term], known: Mapping[Unknown, Expr]) -> Expr:
        return total(
            term.factor.of(*(term.action.sizes or (known[term.action.unknown],)))  # type: ignore[index]
            for term in terms
        )

    def _moves(
        self,
        wanted: Sequence[Unknown],
        known: Callable[[], Mapping[Unknown, Expr]],
        plan: Callable[[Planner, Collection[Unknown]], list[Move] | None],
    ) -> Iterable[Move]:
        while left := {each for each in wanted if each not in known()}:
            zeros = {unknown: value == ZERO for unknown, value in known().items()}
            again = {body: -_DRAWN_ALREADY for body in self._drawn if body.kind == "part"}
            moves = plan(Planner(self.equilibrium, self.loads, zeros, self.extra | again), left)
            if moves is None and self.when_stuck:
                solve, self.when_stuck = self.when_stuck, None
                solve()
            elif moves is None:
                what = wording.noun(self.equilibrium.layout, next(e for e in wanted if e in left))
                raise BeyondStatics(
                    f"the {what} needs more than two equations at once, which is beyond these hand "
                    "methods. Build the structure up from triangles, or add a hinge."
                )
            yield from moves or ()

    def _shown(self, move: Move, drawn: bool) -> Expr:
        layout, writer, equation = self.equilibrium.layout, self.writer, move.equation
        formula = self._solved(move, self.known)
        if formula == ZERO and self.mark and move.partner is None:  # its table will show it
            return ZERO
        is_drawn = move.unknown.kind != "H" or move.unknown in self.figures.held
        if formula == ZERO and not is_drawn and move.unknown != self.sought:
            self.by_one_equation.add(move.unknown)
            return ZERO  # nothing pushes sideways, so no free body shows it
        terms = self.equilibrium.terms(equation, self.loads)
        if formula != ZERO and self._only_renames(move, terms):
            name = self.node(move.unknown, formula)
            writer.keep_for_item(name, "It balances the one other force at that joint.", 0.3)
            self.by_one_equation.add(move.unknown)
            return name
        if move.partner is not None:
            self._show_pair(move)
            say = "Solve the two equations together."
        elif formula == ZERO:
            say = wording.nothing(layout, equation, move.unknown)
        else:
            say = self._lead(equation, drawn)
        name = self.node(move.unknown, formula)
        is_seen = formula == ZERO or len(list(walk(formula))) <= 2  # it equals one other force
        effort = (0.3 if is_seen else 0.6 + 0.2 * len(terms)) + 2 * bool(move.partner)
        writer.show(name, say, move.partner is None, effort)
        self.pass_on(move.unknown, name, effort)
        if move.partner is None:
            self.by_one_equation.add(move.unknown)
            writer.mistakes[name.name] = likely_mistakes(
                self.equilibrium,
                equation,
                terms,
                lambda each: self.alone(move.unknown, each, self.known),
            )
        self.zeros |= {move.unknown: name} if formula == ZERO else {}
        return ZERO if formula == ZERO else name

    def pass_on(self, unknown: Unknown, step: Name, effort: float) -> None:
        """Work that a later item asks for earns its marks there."""
        if unknown in self.extra and unknown != self.sought:
            self.writer.keep_for_item(step, "This was found above.", effort)
            self.writer.effort -= effort

    def _only_renames(self, move: Move, terms: Sequence[Term]) -> bool:
        """A force that is a reaction, or runs on through a joint, needs no line of its own."""
        body, layout = move.equation.body, self.equilibrium.layout
        if body.kind != "joint" or move.unknown.kind not in "NSM" or move.unknown == self.sought:
            return False
        is_straight = layout.kind == "beam" or len(layout.meeting[min(body.joints)]) == 1
        return is_straight and len(terms) == 2 and all(term.action.unknown for term in terms)

    def _lead(self, equation: Equation, drawn: bool) -> str:
        """The words before an equation. A free body that is new is drawn first."""
        layout, body = self.equilibrium.layout, equation.body
        if drawn and self._draw(body):
            say = wording.how(layout, equation)
        else:
            say = wording.where_and_how(layout, equation, body in self._drawn)
        terms = self.equilibrium.terms(equation, self.loads)
        for factor, action in terms if equation.centre else ():
            if action.unknown and action.way and action.way.is_oblique and _is_worked(factor):
                arm = self.writer.value(factor.above[0], LENGTH)
                say += f" The lever arm of ${self.symbol(action.unknown)}$ is {arm}."
        note = wording.varying_load(terms)
        return f"{note} {say}" if note and self.writer.is_new(note) else say

    def _draw(self, body: Body) -> bool:
        draw = (
            None if body in self._drawn else self.figures.free_body(body, self.loads, self.symbol)
        )
        if draw:
            self._drawn.add(body)
            self.writer.q.explain(wording.free_body(self.equilibrium.layout, body))
            self.writer.q.result_figure(draw)
        return draw is not None

    def _show_pair(self, move: Move) -> None:
        assert move.partner is not None
        open = [each for each in move.equation.coefficients if each not in self.known]
        letters = {each: self.writer.letter(self.symbol(each)) for each in open}
        for equation in (move.equation, move.partner):
            self.writer.q.explain(self._lead(equation, drawn=True))
            terms = self.equilibrium.terms(equation, self.loads)
            self.writer.equation("", self.sum_of(terms, self.known | letters), "0")

    def node(self, unknown: Unknown, formula: Expr) -> Name:
        return self.writer.hidden(self.symbol(unknown), formula, self.powers(unknown))

    def _solved(self, move: Move, known: Mapping[Unknown, Expr]) -> Expr:
        terms = self.equilibrium.terms(move.equation, self.loads)
        if move.partner is None:
            formula = self.alone(move.unknown, terms, known)
        else:
            formula = self._together(move.unknown, move.equation, move.partner, known)
        return self.writer.without_noise(formula)

    def alone(self, unknown: Unknown, terms: Sequence[Term], known: Mapping[Unknown, Expr]) -> Expr:
        own = next(term.factor for term in terms if term.action.unknown == unknown)
        others = [
            Term(term.factor.times(Factor(-own.sign)), term.action)
            for term in terms
            if term.action.unknown != unknown and known.get(term.action.unknown) != ZERO  # type: ignore[arg-type]
        ]
        over = own._replace(sign=1).inverse
        is_arm = len(own.above) > len(own.below)  # which is never cancelled out of sight
        if not is_arm and (len(others) == 1 or all(t.factor[1:] == own[1:] for t in others)):
            return self.sum_of((Term(t.factor.times(over), t.action) for t in others), known)
        return total([over.of(self.sum_of(others, known))])

    def _together(
        self, unknown: Unknown, one: Equation, other: Equation, known: Mapping[Unknown, Expr]
    ) -> Expr:
        rows = []
        for equation in (one, other):
            terms = self.equilibrium.terms(equation, self.loads)
            open = {
                t.action.unknown: t.factor
                for t in terms
                if t.action.unknown and t.action.unknown not in known
            }
            rest = self.sum_of((t for t in terms if t.action.unknown not in open), known)
            own, (second,) = open.pop(unknown), open.values()
            rows.append((own, second, rest))
        (a, b, c), (d, e, f) = rows
        top = total((b.of(f), e.negated.of(c)))
        return top if top == ZERO else top / total((a.times(e).of(), b.times(d).negated.of()))
