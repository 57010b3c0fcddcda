"""A continuous beam's support moments by moment distribution, with its table.

The answers are the limit of the table, found by slope-deflection, so they do not depend on where
a student stops. End moments are clockwise on the span.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from marker.notation.formulas.chains import Signed
from marker.notation.formulas.expr import Expr, Number
from marker.questions.derived.bodies import Unknown, moment_at
from marker.questions.derived.geometry import Factor, total
from marker.questions.derived.layout import AXES, ONE, ZERO, Layout, Load, Member
from marker.questions.derived.statics import Case
from marker.questions.derived.writer import MOMENT, PURE

_CYCLES = 3
_BOOLE = (7, 32, 12, 32, 7)  # exact for a linear load times a point load's cubic
End = tuple[str, str]  # of a span: the support that it is at, and the other
Row = tuple[str, dict[End, Expr]]
_UNIFORM, _CENTRAL = "$wL^2/12$ for a uniform load", "$PL/8$ for a central load"
_OFF_CENTRE = "$Pab^2/L^2$ for a load at $a$ from this end and $b$ from the other"
_PARTLY = "the integral of $wab^2/L^2$ over the loaded part"
_TRIANGLE = "$wL^2/20$ at the heavy end of a triangle and $wL^2/30$ at its light end"


class _Span(NamedTuple):
    members: list[Member]
    length: Expr
    stiffness: Expr  # EI / L, in proportion


def _members(layout: Layout, left: str, right: str) -> list[Member]:
    joints = list(layout.joints)
    return list(layout.members[joints.index(left) : joints.index(right)])


def suits(layout: Layout) -> bool:
    """A level beam with no hinge, each of whose spans is uniform."""
    supports = [joint for joint, hold in layout.supports.items() if hold != "wall roller"]
    spans = (
        [_members(layout, *ends) for ends in pairwise(supports)] if layout.kind == "beam" else []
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
            members, length = _members(layout, left, right), self._geometry.distance(left, right)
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
        terms = [list(self._fixed_terms(end)) for end in ends]
        first, second = (total(term for _, term in each) for each in terms)
        rules = dict.fromkeys(rule for each in terms for rule, _ in each)
        symbols = [rf"M^\mathrm{{F}}_{{{near}{far}}}" for near, far in ends]
        say, has_working = f"For span {left}{right}, use {'; '.join(rules)}.", _PARTLY not in rules
        if rules and rules.keys() <= {_UNIFORM, _CENTRAL}:  # the two are equal and opposite
            name = writer.hidden(
                f"{symbols[1]} = -{symbols[0]}", second, MOMENT, f"F_{right}{left}"
            )
            self._fixed |= {ends[0]: -name, ends[1]: writer.show(name, say, True, 0.8)}
            return
        for end, symbol, formula in zip(ends, symbols, (first, second), strict=True):
            self._fixed[end] = ZERO
            if formula != ZERO:
                name = writer.hidden(symbol, formula, MOMENT, f"F_{''.join(end)}")
                self._fixed[end], say = writer.show(name, say, has_working, 0.6), ""

    def _fixed_terms(self, end: End) -> Iterator[tuple[str, Signed]]:
        """What each load adds to a fixed-end moment, with the rule that gives it."""
        span, sense = self._spans[end], self._sense(end)
        path = [span.members[0].start, *(member.end for member in span.members)][::sense]
        for load in self._layout.loads:
            on = [joint for joint in path if joint in load.path]
            sign = sense * AXES.get(load.way, (0, 0))[1]
            if len(load.path) == 1 and on and on[0] not in end and (sign or load.is_couple):
                yield self._from_point(end, load, sign)
            elif len(on) > 1 and sign:
                yield from self._from_spread(end, load, on, sign)

    def _from_point(self, end: End, load: Load, sign: int) -> tuple[str, Signed]:
        L, (a, b) = self._spans[end].length, (self._geometry.distance(j, load.path[0]) for j in end)
        if load.is_couple:
            sign = 1 if load.way == "clockwise" else -1
            return "$Cb(2a - b)/L^2$ for a couple", (sign, load.size * b * (2 * a - b) / L**2)
        if a == b:
            return _CENTRAL, (sign, load.size * L / 8)
        return _OFF_CENTRE, (sign, load.size * a * b**2 / L**2)

    def _from_spread(
        self, end: End, load: Load, on: list[str], sign: int
    ) -> Iterator[tuple[str, Signed]]:
        L, distance = self._spans[end].length, self._geometry.distance
        w1, w2 = (self._geometry.intensity(load, joint) for joint in (on[0], on[-1]))
        if (on[0], on[-1]) != end:
            start = ZERO if on[0] == end[0] else distance(end[0], on[0])
            yield _PARTLY, (sign, self._partly(start, distance(on[0], on[-1]), w1, w2, L))
        elif w1 == w2:
            yield _UNIFORM, (sign, w1 * L**2 / 12)
        else:
            for w, over in ((w1, 20), (w2, 30)):
                yield _TRIANGLE, Factor(sign, (L**2,), (Number(over),)).of(w)

    def _partly(self, start: Expr, length: Expr, w1: Expr, w2: Expr, L: Expr) -> Expr:
        terms = []
        for n, weight in enumerate(_BOOLE):
            a = total([(1, start), (bool(n), n * length / 4)])
            parts = [(n < 4 and w1 != ZERO, (4 - n) * w1 / 4), (n > 0 and w2 != ZERO, n * w2 / 4)]
            w = w1 if w1 == w2 else total(parts)
            terms.append(Factor(1).of(Number(weight), w, a, (L - a) ** 2))
        return length * total(terms) / (90 * L**2)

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
        columns = [("End moments", PURE), *(("".join(end), MOMENT) for end in ends)]
        writer.table(columns, [["Distribution factor", *factors], *cells], has_one_unit=True)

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
