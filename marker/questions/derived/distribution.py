"""A continuous beam's support moments by moment distribution, with its table.

The answers are the limit of the table, found by slope-deflection, so they do not depend on where
a student stops. End moments are clockwise on the span.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from marker.notation.formulas.chains import Signed
from marker.notation.formulas.expr import Expr, Number
from marker.questions.derived.bodies import moment_at
from marker.questions.derived.geometry import Factor, total
from marker.questions.derived.layout import AXES, ONE, ZERO, Layout, Member
from marker.questions.derived.statics import Case
from marker.questions.derived.writer import MOMENT, PURE

_CYCLES = 4
_BOOLE = (7, 32, 12, 32, 7)  # exact for a linear load times a point load's cubic
End = tuple[str, str]  # of a span: the support that it is at, and the other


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
        self._writer.q.explain(
            "Use moment distribution, with end moments clockwise on each span. First "
            "lock every support."
        )
        self._outside = {joint: self._from_outside(joint) for joint in self._free}
        self._fixed = {end: self._fixed_end_moment(end) for end in self._spans}
        final = self._limit()
        self._table(final)
        self._report(final)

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

    def _fixed_end_moment(self, end: End) -> Expr:
        rules: dict[str, None] = {}
        formula = total(self._fixed_terms(end, rules))
        if formula == ZERO:
            return ZERO
        name = self._writer.hidden(f"F_{{{''.join(end)}}}", formula, MOMENT)
        say = (
            f"The fixed-end moment at {end[0]} of span {''.join(sorted(end))}, from "
            f"{' and '.join(rules)}:"
        )
        return self._writer.show(name, say, not any("integra" in rule for rule in rules), 0.6)

    def _fixed_terms(self, end: End, rules: dict[str, None]) -> Iterator[Signed]:
        (near, far), span, sense = end, self._spans[end], self._sense(end)
        distance, L = self._geometry.distance, span.length
        path = [span.members[0].start, *(member.end for member in span.members)][::sense]
        for load in self._layout.loads:
            on, down = (
                [joint for joint in path if joint in load.path],
                -AXES.get(load.way, (0, 0))[1],
            )
            if len(load.path) == 1 and on and on[0] not in end:
                a, b = distance(near, on[0]), distance(on[0], far)
                if load.is_couple:
                    rules["$Cb(2a - b)/L^2$ for a couple"] = None
                    yield 1 if load.way == "clockwise" else -1, load.size * b * (2 * a - b) / L**2
                elif down:
                    rules["$Pab^2/L^2$"] = None
                    yield -sense * down, load.size * a * b**2 / L**2
            elif len(on) > 1 and down:
                w1, w2 = (self._geometry.intensity(load, joint) for joint in (on[0], on[-1]))
                if len(on) < len(path):
                    rules["integrating $Pab^2/L^2$ over the loaded part"] = None
                    yield (
                        -sense * down,
                        self._partly(
                            ZERO if on[0] == near else distance(near, on[0]),
                            distance(on[0], on[-1]),
                            w1,
                            w2,
                            L,
                        ),
                    )
                elif w1 == w2:
                    rules["$wL^2/12$"] = None
                    yield -sense * down, w1 * L**2 / 12
                else:
                    rules[
                        "$wL^2/20$ at the heavy end of a triangle and $wL^2/30$ at its light end"
                    ] = None
                    yield from (
                        Factor(-sense * down, (L**2,), (Number(n),)).of(w)
                        for w, n in ((w1, 20), (w2, 30))
                    )

    def _partly(self, start: Expr, length: Expr, w1: Expr, w2: Expr, L: Expr) -> Expr:
        terms = []
        for n, weight in enumerate(_BOOLE):
            a = total([(1, start), (bool(n), n * length / 4)])
            w = (
                w1
                if w1 == w2
                else total(
                    [(n < 4 and w1 != ZERO, (4 - n) * w1 / 4), (n > 0 and w2 != ZERO, n * w2 / 4)]
                )
            )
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
        writer, ends = self._writer, list(self._spans)
        stiff = {
            end: (3 if self._is_pinned(end[1]) else 4) * self._spans[end].stiffness for end in ends
        }
        shares = {
            end: ONE
            if self._is_pinned(end[0])
            else writer.aside(stiff[end] / total((1, stiff[e]) for e in self._at(end[0])), PURE)
            for end in ends
            if end[0] in self._free
        }
        rows: list[tuple[str, dict[End, Expr]]] = [("Fixed-end moment", self._fixed)]

        def so_far(end: End) -> Expr:
            return total((1, row.get(end, ZERO)) for _, row in rows)

        def balance(
            words: str, joints: list[str], carried: dict[End, Expr] | None
        ) -> dict[End, Expr]:
            row = {}
            for joint in joints:
                there = [
                    (-1, so_far(end) if carried is None else carried.get(end, ZERO))
                    for end in self._at(joint)
                ]
                excess = total([(carried is None, self._outside[joint]), *there])
                row |= {
                    e: writer.aside(total([Factor(1).of(shares[e], excess)]), MOMENT)
                    for e in self._at(joint)
                    if excess != ZERO
                }
            over = {
                end[::-1]: writer.aside(value / 2, MOMENT)
                for end, value in row.items()
                if not self._is_pinned(end[1])
            }
            rows.extend((name, each) for name, each in ((words, row), ("Carry over", over)) if each)
            return over

        inner = [joint for joint in self._free if not self._is_pinned(joint)]
        balance("Release the end", [joint for joint in self._free if joint not in inner], None)
        carried = None
        for _ in range(_CYCLES):
            carried = balance("Balance", inner, carried)
        if carried:
            rows.append(
                (
                    "Later cycles",
                    {end: final[end] - so_far(end) for end in ends if not self._is_pinned(end[0])},
                )
            )
        writer.q.explain(
            "A span's stiffness is $4EI/L$, or $3EI/L$ if its far end is a pinned end of the beam. "
            "Balance each support in those proportions, and carry half over to each far "
            "end that is held."
        )
        factors = [
            "Distribution factor",
            *(writer.value(shares[end], PURE) if end in shares else "" for end in ends),
        ]
        cells = [
            [name, *(row.get(end, "") for end in ends)] for name, row in (*rows, ("Total", final))
        ]
        writer.table([("End", PURE), *(("".join(end), MOMENT) for end in ends)], [factors, *cells])
        writer.effort += 0.4 * len(rows)

    def _report(self, final: dict[End, Expr]) -> None:
        for end, span in self._spans.items():
            sense = self._sense(end)
            unknown = moment_at(self._layout, span.members[0 if sense > 0 else -1], end[0])
            formula = self._writer.without_noise(total([(sense, final[end])]))
            if unknown not in self._case.known and formula == ZERO:
                self._case.known[unknown] = ZERO
            elif unknown not in self._case.known:
                name = self._writer.hidden(self._case.symbol(unknown), formula, MOMENT)
                say = (
                    f"The total under {''.join(end)} gives the bending moment there, with "
                    "sagging positive."
                )
                self._case.known[unknown] = self._writer.show(name, say, False, 0.3)
