"""The work of one case's forces on another's strains: the unit load method, with its table."""

from collections.abc import Sequence

from marker.notation.formulas.chains import Signed
from marker.notation.formulas.expr import Expr, Name, Number
from marker.questions.derived.bodies import Unknown
from marker.questions.derived.geometry import Factor, total
from marker.questions.derived.layout import ZERO, Layout, Member
from marker.questions.derived.mistakes import distinct
from marker.questions.derived.statics import Case
from marker.questions.derived.writer import FORCE, LENGTH, MOMENT, PURE, Powers
from marker.questions.graph.model import AuthorError

_PLUS = Factor(1)


def is_uniform(layout: Layout) -> bool:
    return len({(member.is_bar, member.stiffness) for member in layout.members}) == 1


def stiffness_of(member: Member, why: str) -> Expr:
    if member.stiffness is None:
        key, example = ("EA", "200000 kN") if member.is_bar else ("EI", "9000 kN*m^2")
        raise AuthorError(
            f"{why} depends on the stiffness. Add '{key}: {example}' to the structure."
        )
    return member.stiffness


class Work:
    """The sum of T t L / EA and the integral of M m / EI, between `real` and `unit`.

    Where the stiffness is the same throughout it is left out, and `formula` is EI or EA times the
    work.
    """

    def __init__(self, real: Case, unit: Case, why: str) -> None:
        self._real, self._unit, self._why, self._writer = real, unit, why, real.writer
        self._geometry, self._layout = real.equilibrium.geometry, real.equilibrium.layout
        self._is_real = real.per == PURE
        self._terms: list[tuple[Member, Expr]] = []
        self._unloaded: list[Signed] = []
        self._per = real.per[0] + unit.per[0], real.per[1] + unit.per[1]
        self.is_uniform = is_uniform(self._layout)
        self.stiffness = "EA" if self._layout.kind == "truss" else "EI"
        self._bars()
        self._bending()

    @property
    def powers(self) -> Powers:
        scale = ((1, 0) if self._layout.kind == "truss" else (1, 2)) if self.is_uniform else PURE
        return 1 - self._per[0] + scale[0], 1 - self._per[1] + scale[1]

    @property
    def formula(self) -> Expr:
        if self.is_uniform:
            return total((1, term) for _, term in self._terms)
        return total((1, term / stiffness_of(member, self._why)) for member, term in self._terms)

    def note_mistakes(self, name: Name, scale: Factor) -> None:
        """For a result that is `scale` times the work."""
        if self._unloaded and self.is_uniform:
            words = (
                "Under a spread load the moment diagram is curved, and you have taken it as "
                "straight."
            )
            wrong = (
                "straight_diagram",
                total([scale.of(total(self._unloaded))]),
                "50%",
                words,
                "took a curved moment diagram as straight",
            )
            self._writer.mistakes[name.name] = distinct(self._writer.samples, name, [wrong])

    def _powers(self, case: Case, of: Powers) -> Powers:
        return of[0] - case.per[0], of[1] - case.per[1]

    def _symbol(self, case: Case, letter: str) -> str:
        letter = letter if case.per == PURE else letter.lower()
        return f"{letter}^{{{case.mark}}}" if case.mark else letter

    def _is_idle(self, formula: Expr) -> bool:
        return max(map(abs, self._writer.samples.values(formula))) < 1e-10

    def _bars(self) -> None:
        bars, writer = self._layout.bars, self._writer
        virtual = self._unit.values([Unknown("T", "", bar) for bar in bars])
        strained = {bar: t for bar, t in zip(bars, virtual, strict=True) if not self._is_idle(t)}
        if not strained:
            return
        wanted = [Unknown("T", "", bar) for bar in strained]
        if self._is_real and any(each not in self._real.known for each in wanted):
            writer.q.explain(
                "Only the bars that the unit load stresses matter. Find their real forces."
            )
        forces = self._real.find_all(wanted) if self._is_real else self._real.values(wanted)
        T, t = self._symbol(self._real, "T"), self._symbol(self._unit, "T")
        unit: Powers = 2 - self._per[0], 1 - self._per[1]
        rows: list[Sequence[Expr | str]] = []
        for (bar, virtual_force), force in zip(strained.items(), forces, strict=True):
            length = self._geometry.length(bar)
            product = total([_PLUS.of(force, virtual_force, length)])
            rows.append([bar.name, length, force, virtual_force, product])
            self._terms += (
                [(bar, writer.hidden(f"({T}{t}L)_{{{bar.name}}}", product, unit))]
                if product != ZERO
                else []
            )
        columns = [("Bar", PURE), ("$L$", LENGTH), (f"${T}$", self._powers(self._real, FORCE))]
        columns += [(f"${t}$", self._powers(self._unit, FORCE)), (f"${T}\\,{t}\\,L$", unit)]
        if self._real is self._unit:
            columns, rows = columns[:2] + columns[3:], [[*row[:2], *row[3:]] for row in rows]
        writer.q.explain(
            f"The unit load's forces ${t}$ follow by statics, joint by joint."
            if self._is_real
            else f"Now multiply ${T}$ by ${t}$."
        )
        writer.table(columns, rows)
        writer.effort += 0.35 * len(rows)

    def _bending(self) -> None:
        geometry, writer = self._geometry, self._writer
        virtual = self._unit.end_moments(self._layout.beams, shown=False)
        bent = [member for member, ends in virtual.items() if not all(map(self._is_idle, ends))]
        if not bent:
            return
        real = self._real.end_moments(bent, shown=self._is_real)
        loads = {
            each: [geometry.pressure(each, j, self._real.loads) for j in each[:2]] for each in bent
        }
        M, m = self._symbol(self._real, "M"), self._symbol(self._unit, "M")
        if self._is_real:
            self._explain_bending(M, m, [each for each in loads.values() if each != [ZERO, ZERO]])
            columns = [("From 1 to 2", PURE), ("$L$", LENGTH)]
            for symbol, case in ((M, self._real), (m, self._unit)):
                columns += [(f"${symbol}_{end}$", self._powers(case, MOMENT)) for end in "12"]
            writer.table(
                columns,
                [
                    [f"{b.start} to {b.end}", geometry.length(b), *real[b], *virtual[b]]
                    for b in bent
                ],
            )
        unit: Powers = 2 - self._per[0], 3 - self._per[1]
        for member in bent:
            length = geometry.length(member)
            straight = _straight(length, *real[member], *virtual[member])
            self._unloaded += [(1, straight)]
            product = total([(1, straight), (1, _curved(length, *loads[member], *virtual[member]))])
            if product != ZERO:
                latex = rf"\int_{{{member.start}}}^{{{member.end}}} {M}\,{m}\,\mathrm{{d}}s"
                self._terms.append((member, writer.step(latex, product, unit, "", 0.6)))

    def _explain_bending(self, M: str, m: str, loads: list[list[Expr]]) -> None:
        rule = (
            rf"\int {M}\,{m}\,\mathrm{{d}}s = \frac{{L}}{{6}}(2{M}_1{m}_1 + {M}_1{m}_2 + "
            rf"{M}_2{m}_1 + 2{M}_2{m}_2)"
        )
        words = ""
        if any(first != last for first, last in loads):
            rule += (
                rf" + \frac{{L^3}}{{360}}\left(w_1(8{m}_1 + 7{m}_2) + w_2(7{m}_1 + 8{m}_2)\right)"
            )
            words = ", under a load across it that varies from $w_1$ to $w_2$"
        elif loads:
            rule += rf" + \frac{{wL^3}}{{24}}({m}_1 + {m}_2)"
            words = ", under a uniform load $w$ across it"
        self._writer.q.explain(
            f"The unit load's moments ${m}$ follow by statics, and vary linearly. For a length $L$ "
            f"between ends 1 and 2{words}, $${rule}$$"
        )


def _straight(length: Expr, M1: Expr, M2: Expr, m1: Expr, m2: Expr) -> Expr:
    pairs = [
        (n, a, b)
        for n, a, b in ((2, M1, m1), (1, M1, m2), (1, M2, m1), (2, M2, m2))
        if ZERO not in (a, b)
    ]
    if len(pairs) == 1:
        return pairs[0][1] * pairs[0][2] * length / (6 // pairs[0][0])
    inside = total(_PLUS.of(Number(n), a, b) for n, a, b in pairs)
    return length / 6 * inside if pairs else ZERO


def _curved(length: Expr, w1: Expr, w2: Expr, m1: Expr, m2: Expr) -> Expr:
    if w1 == w2:
        return ZERO if w1 == ZERO else w1 * length**3 / 24 * total([(1, m1), (1, m2)])
    parts = (
        _PLUS.of(w, total([_PLUS.of(Number(a), m1), _PLUS.of(Number(b), m2)]))
        for w, a, b in ((w1, 8, 7), (w2, 7, 8))
    )
    return length**3 / 360 * total(parts)
