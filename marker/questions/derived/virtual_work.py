"""The work of one case's forces on another's strains: the unit load method, with its table."""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from marker.notation.formulas.chains import Signed
from marker.notation.formulas.expr import Expr, Name, walk
from marker.questions.derived import products
from marker.questions.derived.bodies import Unknown, moment_at, reactions
from marker.questions.derived.geometry import Factor, total
from marker.questions.derived.layout import ZERO, Layout, Member
from marker.questions.derived.mistakes import Wrong, distinct
from marker.questions.derived.other_work import OtherWork
from marker.questions.derived.products import Ends
from marker.questions.derived.statics import BeyondStatics, Case
from marker.questions.derived.writer import FORCE, LENGTH, MOMENT, PURE, Powers
from marker.questions.graph.model import AuthorError
from marker.wording import listed

_PLUS = Factor(1)
_UNDRAWN_CUT = 3.0  # its extra effort, since many bars are found joint by joint
_SHORT = 30  # parts in a sum of integrals that fits on one line


class _Run(NamedTuple):
    """A straight length, with the two cases' moments at its ends."""

    member: Member  # it may stand for several in line
    M: Ends
    m: Ends


def is_uniform(layout: Layout) -> bool:
    return len({(member.is_bar, member.stiffness) for member in layout.members}) == 1


def stiffness_of(member: Member, why: str) -> Expr:
    if member.stiffness is None:
        key, example = ("EA", "200000 kN") if member.is_bar else ("EI", "9000 kN*m^2")
        raise AuthorError(
            f"{why} depends on the stiffness. Add '{key}: {example}' to the structure."
        )
    return member.stiffness


def draw_unit_case(unit: Case, lead: str) -> None:
    """After the words `lead`, the figure that shows what balances a unit load."""
    layout, q = unit.equilibrium.layout, unit.writer.q
    wanted = [*reactions(layout), *(Unknown("T", "", bar) for bar in layout.bars)]
    forces = {}
    with suppress(BeyondStatics):  # the work may need fewer forces than the figure does
        forces = dict(zip(wanted, unit.values(wanted), strict=True))
    if layout.kind == "truss":
        lead += " Resolving joint by joint gives these forces, with tension positive."
    else:
        lead += " Equilibrium gives the forces shown."
    q.explain(lead)
    q.result_figure(unit.figures.unit_case(unit.loads, forces))
    unit.writer.effort += 1


class Work:
    """The sum of T t L / EA and the integral of M m / EI, between `real` and `unit`.

    A stiffness that is the same throughout is left out, so `formula` is EI or EA times the work.
    If `unit` is one of the `redundants`, its bars' table has a column for its work on itself, and
    the first one's table of moments serves them all.
    """

    def __init__(self, real: Case, unit: Case, why: str, redundants: Sequence[Case] = ()) -> None:
        self._real, self._unit, self._why, self._writer = real, unit, why, real.writer
        self._geometry, self._layout = real.equilibrium.geometry, real.equilibrium.layout
        self._is_real = real.per == PURE
        self._terms: list[tuple[Member, Expr]] = []
        self._unloaded: list[Signed] = []
        self._per = real.per[0] + unit.per[0], real.per[1] + unit.per[1]
        self.is_uniform = is_uniform(self._layout)
        self.stiffness = "EA" if self._layout.kind == "truss" else "EI"
        self._bars(with_squares=bool(redundants))
        self._bending(redundants or [unit])

    @property
    def powers(self) -> Powers:
        scale = ((1, 0) if self._layout.kind == "truss" else (1, 2)) if self.is_uniform else PURE
        return 1 - self._per[0] + scale[0], 1 - self._per[1] + scale[1]

    @property
    def formula(self) -> Expr:
        return self._sum(self._terms)

    def other_ways(self) -> dict[object, Expr]:
        """The formula, for each way in which the real forces may be found.

        This adds steps, so it must come before the one that an item is to be made of.
        """
        ways = OtherWork(self._real).terms(self._unit) if self._is_real else {}
        return {choice: self._sum(terms) for choice, terms in ways.items()}

    def _sum(self, terms: Sequence[tuple[Member, Expr]]) -> Expr:
        if self.is_uniform:
            return total((1, term) for _, term in terms)
        alike: dict[Expr, list[Signed]] = {}
        for member, term in terms:
            alike.setdefault(stiffness_of(member, self._why), []).append((1, term))
        return total((1, total(own) / stiffness) for stiffness, own in alike.items())

    @property
    def how(self) -> str:
        """What is left to do once the products are written."""
        if not self.is_uniform:
            return "Divide each product by its own stiffness, and add."
        return f"Add up the products, and divide by ${self.stiffness}$."

    def note_mistakes(self, name: Name, scale: Factor) -> None:
        """For a result that is `scale` times the work."""
        if self._unloaded and self.is_uniform:
            wrong = Wrong(
                "straight_diagram",
                total([scale.of(total(self._unloaded))]),
                "50%",
                "Under a spread load the moment diagram is curved. You have taken it as straight.",
                "took a curved moment diagram as straight",
            )
            self._writer.mistakes[name.name] = distinct(self._writer.samples, name, [wrong])

    def _powers(self, case: Case, of: Powers) -> Powers:
        return of[0] - case.per[0], of[1] - case.per[1]

    def _symbol(self, case: Case, letter: str) -> str:
        letter = letter if case.per == PURE else letter.lower()
        return f"{letter}^{{{case.mark}}}" if case.mark else letter

    def _is_equal(self, one: Expr, other: Expr) -> bool:
        pairs = zip(*map(self._writer.samples.values, (one, other)), strict=True)
        return all(math.isclose(a, b, rel_tol=1e-10, abs_tol=1e-10) for a, b in pairs)

    def _bars(self, with_squares: bool) -> None:
        bars, writer = self._layout.bars, self._writer
        strained = {bar: t for bar, t in self._unit.tensions(bars).items() if not writer.is_idle(t)}
        if not self._is_real:
            others = self._real.tensions(bars)
            strained = {bar: t for bar, t in strained.items() if not writer.is_idle(others[bar])}
        if not strained:
            return
        wanted = [Unknown("T", "", bar) for bar in strained]
        T, t = self._symbol(self._real, "T"), self._symbol(self._unit, "T")
        if self._is_real and self._is_any_to_find(wanted):
            which = "each bar" + " that the unit load stresses" * (len(strained) < len(bars))
            writer.q.explain(f"Now find the force ${T}$ that the real loads cause in {which}.")
        self._real.extra |= {"joint": 0, "section": _UNDRAWN_CUT}
        forces = self._real.find_all(wanted) if self._is_real else self._real.values(wanted)
        lengths, ts = list(map(self._geometry.length, strained)), list(strained.values())
        each = [total([_PLUS.of(*row)]) for row in zip(forces, ts, lengths, strict=True)]
        heading = f"({t})^2L" if self._unit.mark else "t^2L"
        own = heading if self._real is self._unit else f"{T}\\,{t}\\,L"
        unit: Powers = 2 - self._per[0], 1 - self._per[1]
        self._add_bars(dict(zip(strained, each, strict=True)), own, unit)
        if self._real is self._unit:
            return
        columns: list[tuple[str, Powers, Sequence[Expr]]] = [
            ("L", LENGTH, lengths),
            (T, self._powers(self._real, FORCE), forces),
            (t, self._powers(self._unit, FORCE), ts),
            (own, unit, each),
        ]
        if with_squares:
            squares = [force**2 * length for force, length in zip(ts, lengths, strict=True)]
            per = self._unit.per
            columns.append((heading, (2 - 2 * per[0], 1 - 2 * per[1]), squares))
        writer.q.explain(f"Tabulate ${T}$ with the unit load's forces, ${t}$.")
        self._bar_table(list(strained), columns)

    def _is_any_to_find(self, wanted: Sequence[Unknown]) -> bool:
        new = [each for each in wanted if each not in self._real.known]
        return not all(map(self._writer.is_idle, self._real.values(new)))

    def _add_bars(self, each: dict[Member, Expr], latex: str, unit: Powers) -> None:
        """Bars that are equally stiff are summed in the table, and any others go one by one."""
        hidden = self._writer.hidden
        if _are_alike(list(each)):
            each = {next(iter(each)): total((1, product) for product in each.values())}
            latex = rf"\sum {latex}"
        self._terms += [(bar, hidden(latex, p, unit)) for bar, p in each.items() if p != ZERO]

    def _bar_table(
        self, bars: list[Member], columns: list[tuple[str, Powers, Sequence[Expr]]]
    ) -> None:
        rows: list[list[Expr | str]] = [
            [bar.name, *(cells[n] for *_, cells in columns)] for n, bar in enumerate(bars)
        ]
        if len(bars) > 1 and _are_alike(bars):
            sums = (total((1, cell) for cell in cells) for *_, cells in columns[3:])
            rows.append(["Sum", "", "", "", *sums])
        headings = [(f"${latex}$", unit) for latex, unit, _ in columns]
        self._writer.table([("Bar", PURE), *headings], rows)
        self._writer.effort += 0.25 * len(bars)

    def _bending(self, units: Sequence[Case]) -> None:
        if self._is_real and self._unit is units[0]:
            self._moment_table(units)
        virtual = self._unit.end_moments(self._layout.beams, shown=False)
        bent = [
            member for member, ends in virtual.items() if not all(map(self._writer.is_idle, ends))
        ]
        if not bent:
            return
        real = self._real.end_moments(bent, shown=self._is_real)
        runs = [_Run(member, real[member], self._plain(virtual[member])) for member in bent]
        if not self._is_real:
            runs = self._joined([run._replace(M=self._plain(run.M)) for run in runs])
        found, shapes, loads = {}, [], []
        for member, M, m in runs:
            length = self._geometry.length(member)
            straight = products.straight(length, M, m)
            curved = products.curved(length, self._real.load_on(member), m)
            self._unloaded.append((1, straight.formula))
            found[member] = total([(1, straight.formula), (1, curved.formula)])
            shapes.append(straight.rule)
            loads.append(curved.rule)
        self._quote(shapes, loads)
        self._add_integrals({member: each for member, each in found.items() if each != ZERO})

    def _introduce_moments(self, bent: list[Member]) -> None:
        layout, letter = self._layout, self._symbol(self._real, "M")
        ends = [moment_at(layout, m, j) for m in bent for j in m[:2] if j not in layout.hinges]
        if self._is_any_to_find(ends):
            self._writer.explain_once(f"Now find the moments ${letter}$ that the real loads cause.")

    def _quote(self, shapes: list[str], loads: list[str]) -> None:
        """The rules for the integrals that the reader has not yet met."""
        is_new = self._writer.is_new
        shapes, loads = ([r for r in rules if r and is_new(r)] for rules in (shapes, loads))
        lead = r"Along a length $L$, $\int Mm\,\mathrm{d}s$ is"
        sentences = [f"{lead} {'; '.join(shapes)}."] if shapes else []
        if sentences or loads:
            self._writer.q.explain(" ".join([*sentences, *loads]))

    def _plain(self, ends: Ends) -> Ends:
        """A unit case's moments, with those that are zero or equal seen to be so."""
        first, last = (ZERO if self._writer.is_idle(each) else each for each in ends)
        return first, first if self._is_equal(first, last) else last

    def _joined(self, runs: list[_Run]) -> list[_Run]:
        """Where two unit cases run straight on through a joint, one length will do."""
        joined = runs[:1]
        for run in runs[1:]:
            before = joined[-1]
            if self._runs_on(before, run):
                M, m = self._plain((before.M[0], run.M[1])), self._plain((before.m[0], run.m[1]))
                joined[-1] = _Run(before.member._replace(end=run.member.end), M, m)
            else:
                joined.append(run)
        return joined

    def _runs_on(self, one: _Run, other: _Run) -> bool:
        a, b = one.member, other.member
        if a.end != b.start or a.stiffness != b.stiffness:
            return False
        first, second = self._geometry.length(a), self._geometry.length(b)
        return self._is_equal(first + second, self._geometry.distance(a.start, b.end)) and all(
            self._is_equal(p[1], q[0])
            and self._is_equal((p[1] - p[0]) / first, (q[1] - q[0]) / second)
            for p, q in ((one.M, other.M), (one.m, other.m))
        )

    def _moment_table(self, units: Sequence[Case]) -> None:
        beams = self._layout.beams
        virtual = [unit.end_moments(beams, shown=False) for unit in units]
        bent = [
            m for m in beams if not all(self._writer.is_idle(e) for own in virtual for e in own[m])
        ]
        if not bent:
            return
        self._introduce_moments(bent)
        real = self._real.end_moments(bent, shown=True)
        M, ms = self._symbol(self._real, "M"), [self._symbol(unit, "M") for unit in units]
        writer, sense = self._writer, "Sagging is positive."
        if self._layout.kind != "beam":
            sense = "Tension on the right, as you go from 1 to 2, is positive."
        note = f" {sense}" if writer.is_new(sense) else ""
        whose, named = "load's" if len(units) == 1 else "loads'", listed(f"${m}$" for m in ms)
        writer.q.explain(f"Tabulate ${M}$ with the unit {whose} moments, {named}.{note}")
        columns = [("From 1 to 2", PURE), ("$L$", LENGTH)]
        for symbol, case in ((M, self._real), *zip(ms, units, strict=True)):
            columns += [(f"${symbol}_{end}$", self._powers(case, MOMENT)) for end in "12"]
        rows: list[list[Expr | str]] = [
            [
                f"{member.start} to {member.end}",
                self._geometry.length(member),
                *real[member],
                *(end for own in virtual for end in self._plain(own[member])),
            ]
            for member in bent
        ]
        writer.table(columns, rows)

    def _add_integrals(self, found: dict[Member, Expr]) -> None:
        """Each has a line of its own only if together they are too long for one."""
        M, m = self._symbol(self._real, "M"), self._symbol(self._unit, "M")
        unit: Powers = 2 - self._per[0], 3 - self._per[1]
        size = sum(len(list(walk(each))) for each in found.values())
        is_short = size <= _SHORT or (len(found) == 1 and self.is_uniform)
        self._writer.effort += 0.6 * len(found)
        for member, product in found.items():
            latex = rf"\int_{{{member.start}}}^{{{member.end}}} {M}\,{m}\,\mathrm{{d}}s"
            term = product if is_short else self._writer.step(latex, product, unit, "", 0)
            self._terms.append((member, term))


def _are_alike(bars: Sequence[Member]) -> bool:
    return len({bar.stiffness for bar in bars}) == 1
