"""A continuous beam's support moments by moment distribution, with its table.

The answers are the limit of the table, found by slope-deflection, so they do not depend on where
a student stops. End moments are clockwise on the span.
"""

from functools import partial
from itertools import pairwise
from typing import NamedTuple

from marker.notation.formulas.chains import Signed
from marker.notation.formulas.expr import Expr, Number
from marker.questions.derived.bodies import Unknown, moment_at
from marker.questions.derived.diagram_units import unit_moment
from marker.questions.derived.fixed_ends import SYMMETRICAL, End, fixed_terms
from marker.questions.derived.geometry import Factor, total
from marker.questions.derived.layout import ONE, ZERO, Layout, Member
from marker.questions.derived.spans import by_span_shears, members_between
from marker.questions.derived.statics import Case
from marker.questions.derived.writer import MOMENT, PURE

_CYCLES = 3
Row = tuple[str, dict[End, Expr]]


class _Span(NamedTuple):
    members: list[Member]
    length: Expr
    stiffness: Expr  # EI / L, in proportion


def suits(layout: Layout) -> bool:
    """A level beam with no hinge, each of whose spans is uniform."""
    supports = [joint for joint, hold in layout.supports.items() if hold != "wall roller"]
    spans = (
        [members_between(layout, *ends) for ends in pairwise(supports)]
        if layout.kind == "beam"
        else []
    )
    is_plain = not layout.hinges and len(supports) == len(layout.supports)
    return bool(spans) and is_plain and all(len({m.stiffness for m in span}) == 1 for span in spans)


class Distribution:
    def __init__(self, case: Case) -> None:
        self._case, self._writer = case, case.writer
        layout = self._layout = case.equilibrium.layout
        self._geometry = case.equilibrium.geometry
        self._spans: dict[End, _Span] = {}
        for left, right in pairwise(layout.supports):
            members, length = (
                members_between(layout, left, right),
                self._geometry.distance(left, right),
            )
            own, first = members[0].stiffness, layout.members[0].stiffness
            ratio = ONE if own == first or own is None or first is None else own / first
            self._spans[left, right] = self._spans[right, left] = _Span(
                members, length, ratio / length
            )
        self._free = [joint for joint, hold in layout.supports.items() if hold != "fixed"]
        self._outside = {joint: self._from_outside(joint) for joint in self._free}
        self._writer.q.explain(
            "Use moment distribution, taking end moments as positive when clockwise on the span. "
            "Lock every support, and find the fixed-end moments."
        )
        effort = self._writer.effort
        self._fixed: dict[End, Expr] = {}
        for left, right in pairwise(layout.supports):
            self._fix_ends(left, right)
        final = self._limit()
        self._table(final)
        self._keep(final, self._writer.effort - effort)
        case.shortcut = partial(by_span_shears, case)

    def _at(self, joint: str) -> list[End]:
        return [end for end in self._spans if end[0] == joint]

    def _sense(self, end: End) -> int:
        """Clockwise is sagging at a span's left end."""
        return 1 if self._spans[end].members[0].start == end[0] else -1

    def _from_outside(self, joint: str) -> Expr:
        """The clockwise moment that an overhang or a couple puts on a support."""
        terms: list[Signed] = [
            (1 if load.way == "clockwise" else -1, load.size)
            for load in self._layout.loads
            if load.is_couple and load.path == (joint,)
        ]
        spanning = {member for span in self._spans.values() for member in span.members}
        for member in (each for each in self._layout.meeting[joint] if each not in spanning):
            sagging = self._case.find(moment_at(self._layout, member, joint))
            terms.append((1 if member.end == joint else -1, sagging))
        return total(terms)

    def _fix_ends(self, left: str, right: str) -> None:
        writer, ends = self._writer, ((left, right), (right, left))
        terms = [list(fixed_terms(self._case, end)) for end in ends]
        first, second = (total(term for _, term in each) for each in terms)
        rules = dict.fromkeys(rule for each in terms for rule, _ in each)
        symbols = [rf"M^\mathrm{{F}}_{{{near}{far}}}" for near, far in ends]
        say = f"For span {left}{right}, use {'; '.join(rules)}."
        if rules and rules.keys() <= SYMMETRICAL:  # the two are equal and opposite
            name = writer.hidden(
                f"{symbols[1]} = -{symbols[0]}", second, MOMENT, f"F_{right}{left}"
            )
            self._fixed |= {ends[0]: -name, ends[1]: writer.show(name, say, True, 0.8)}
            return
        for end, symbol, formula in zip(ends, symbols, (first, second), strict=True):
            self._fixed[end] = ZERO
            if formula != ZERO:
                name = writer.hidden(symbol, formula, MOMENT, f"F_{''.join(end)}")
                self._fixed[end], say = writer.show(name, say, True, 0.6), ""

    def _limit(self) -> dict[End, Expr]:
        """By elimination along the beam, for the turns θ in M = F + k(4θ + 2θ')."""
        hidden, rows = self._writer.hidden, dict[str, tuple[Expr, Expr]]()
        for joint in self._free:
            ends = self._at(joint)
            pivot = total((1, 4 * self._spans[end].stiffness) for end in ends)
            side = total([(1, self._outside[joint]), *((-1, self._fixed[end]) for end in ends)])
            for before, k in (
                (end[1], self._spans[end].stiffness) for end in ends if end[1] in rows
            ):
                pivot = pivot - 4 * k**2 / rows[before][0]
                side = side - 2 * k * rows[before][1] / rows[before][0]
            rows[joint] = hidden(f"k_{joint}", pivot, (0, -1)), hidden(f"U_{joint}", side, MOMENT)
        turns: dict[str, Expr] = {}
        for joint, (pivot, side) in reversed(rows.items()):
            later = (
                (-1, 2 * self._spans[end].stiffness * turns[end[1]])
                for end in self._at(joint)
                if end[1] in turns
            )
            turns[joint] = hidden(rf"EI\theta_{joint}", total([(1, side), *later]) / pivot, (1, 2))
        final = {}
        for end, span in self._spans.items():
            turned = total(
                Factor(1).of(Number(n), turns.get(joint, ZERO))
                for n, joint in zip((4, 2), end, strict=True)
            )
            moment = total([(1, self._fixed[end]), Factor(1).of(span.stiffness, turned)])
            final[end] = self._outside[end[0]] if self._is_pinned(end[0]) else moment
        return final

    def _is_pinned(self, joint: str) -> bool:
        return joint in self._free and len(self._at(joint)) == 1

    def _table(self, final: dict[End, Expr]) -> None:
        writer, ends, shares = self._writer, list(self._spans), self._shares()
        rows: list[Row] = [("Fixed-end moment", self._fixed)]
        pinned = [joint for joint in self._free if self._is_pinned(joint)]
        inner = [joint for joint in self._free if joint not in pinned]
        carried: dict[End, Expr] = {}
        for words, joints in (("Release pinned end", pinned), *[("Balance", inner)] * _CYCLES):
            is_first = words not in dict(rows)
            unbalanced = rows if is_first else [("", carried)]
            excess = {joint: self._excess(joint, unbalanced, is_first) for joint in joints}
            balanced: dict[End, Expr] = {
                end: writer.aside(total([Factor(1).of(shares[end], excess[end[0]])]), MOMENT)
                for end in ends
                if excess.get(end[0], ZERO) != ZERO
            }
            carried = {
                end[::-1]: writer.aside(value / 2, MOMENT)
                for end, value in balanced.items()
                if not self._is_pinned(end[1])
            }
            rows += [row for row in ((words, balanced), ("Carry over", carried)) if row[1]]
        if any(end[0] in inner for end in carried):
            held = (end for end in ends if not self._is_pinned(end[0]))
            rows.append(("Later cycles", {end: final[end] - _sum(rows, end) for end in held}))
        writer.effort += 0.5 * len(rows)
        sagging = {end: total([(self._sense(end), final[end])]) for end in ends}
        rows += [("Total", final), ("As a sagging moment", sagging)]
        pins = ", or $3EI/L$ if its far end is a pinned end of the beam" if pinned else ""
        writer.q.explain(
            f"A span's stiffness is $4EI/L${pins}. Balance each support in those proportions, "
            "and carry half over to each far end that is held."
        )
        factors = [writer.value(shares[end], PURE) if end in shares else "" for end in ends]
        cells = [[name, *(row.get(end, "") for end in ends)] for name, row in rows]
        cells.insert(0, ["Distribution factor", *factors])
        names = ["".join(end) for end in ends]
        if unit := unit_moment(self._layout, writer):
            writer.table_in_multiples([f"End moments ({unit[1]})", *names], cells, MOMENT, unit[0])
        else:
            writer.table([("End moments", PURE), *((name, MOMENT) for name in names)], cells)

    def _shares(self) -> dict[End, Expr]:
        stiffness = {
            end: (3 if self._is_pinned(end[1]) else 4) * span.stiffness
            for end, span in self._spans.items()
        }
        shares: dict[End, Expr] = {}
        for joint in self._free:
            ends = self._at(joint)
            whole = total((1, stiffness[end]) for end in ends)
            for end in ends:
                is_alone = len(ends) == 1
                shares[end] = ONE if is_alone else self._writer.aside(stiffness[end] / whole, PURE)
        return shares

    def _excess(self, joint: str, rows: list[Row], with_outside: bool) -> Expr:
        """What must be added at a support to balance these rows."""
        there = ((-1, _sum(rows, end)) for end in self._at(joint))
        return total([(with_outside, self._outside[joint]), *there])

    def _keep(self, final: dict[End, Expr], effort: float) -> None:
        """The support moments. The items that ask for them share the marks for the table."""
        case, writer, names = self._case, self._writer, {}
        for end, span in self._spans.items():
            sense = self._sense(end)
            unknown = moment_at(self._layout, span.members[0 if sense > 0 else -1], end[0])
            if self._is_fixing_asked(end[0], unknown):
                unknown, sense = Unknown("C", end[0]), -1
            formula = writer.without_noise(total([(sense, final[end])]))
            if unknown not in case.known and formula == ZERO:
                case.known[unknown] = ZERO
            elif unknown not in case.known:
                name = writer.hidden(case.symbol(unknown), formula, MOMENT)
                case.known[unknown], names[unknown] = name, (name, "".join(end))
        later = [each for each in names if each in case.extra and each != case.sought]
        share = effort / (len(later) + 1)
        writer.effort -= share * len(later)
        for unknown, (name, column) in names.items():
            say = f"Read it from the foot of column {column} in the table."
            if unknown.kind == "C":
                say = f"The total in column {column} is clockwise, so change its sign."
            writer.keep_for_item(name, say, share * (unknown in later))

    def _is_fixing_asked(self, joint: str, moment: Unknown) -> bool:
        """At a wall with nothing else on it, where the bending moment is not asked as well."""
        asked = {*self._case.extra, self._case.sought}
        is_bare = all(load.path != (joint,) for load in self._layout.loads)
        is_end = len(self._layout.meeting[joint]) == 1
        return is_bare and is_end and Unknown("C", joint) in asked and moment not in asked


def _sum(rows: list[Row], end: End) -> Expr:
    return total((1, row.get(end, ZERO)) for _, row in rows)
