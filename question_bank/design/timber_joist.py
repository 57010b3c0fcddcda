"""After a structural design paper, Q5."""

from collections.abc import Iterator

from marker import drawing
from marker.authoring import (
    Expr,
    Question,
    Values,
    at,
    between,
    floor,
    one_of,
    root,
    sqrt,
    unit,
    where,
)
from marker.solver import Section, analyse, beam_cases, bending, buckling, rectangle, timber
from marker.solver.structure import Distributed, Pin, Roller, Structure, straight_beam

question = q = Question(
    "Timber joist",
    topics=["design", "timber", "buckling", "deflection"],
    keywords=["lateral-torsional buckling"],
    level=3,
    after=["beam-stresses", "beam-deflection", "euler-buckling"],
)

MODULI = {"C16": 5400, "C18": 6000, "C22": 6700, "C24": 7400, "C30": 8000}
grade = q.pick("grade", list(MODULI), original="C24")
fk = q.given("fk", "MPa", original=24, draw=grade.lookup({name: int(name[1:]) for name in MODULI}))
E = q.given("E", "MPa", original=7400, draw=grade.lookup(MODULI))
E05 = q.given("E05", "MPa", original=E)
b = q.given("b", "mm", original=75, draw=one_of(44, 47, 50, 63, 75))
h = q.given("h", "mm", original=220, draw=one_of(170, 175, 195, 200, 220, 225))
spacing = q.given("spacing as s", "m", original=0.6, draw=one_of(0.4, 0.45, 0.5, 0.6))
load = q.given("load as p", "kN/m^2", original=3.5, draw=between(2.5, 5.5, step=0.25))
k_mod = q.given("k_mod", original=0.7, draw=one_of(0.6, 0.7, 0.8))
gm = q.given(r"gm as \gamma_m", original=1.3)
gamma_f = q.given("gamma_f", original=2, draw=one_of(1.4, 1.5, 1.6))
C, F = q.given("C", original=0.88), q.given("F", original=200, draw=one_of(200, 250, 300, 333, 360))
trial, ROUNDING = q.symbol("trial", "m"), 100 * unit("mm")
q.units("kN/m", "MPa", "mm", "mm^4")


def joist(span: float, w: float, EI: float = 1, label: str | None = None) -> Structure:
    loads = [Distributed(down=w, label=label)]
    return straight_beam({"A": 0, "B": span}, [Pin("A"), Roller("B")], loads, EI=EI)


def trials(count: int) -> Iterator[list[Expr]]:
    """Rows of the iteration, each starting from the span that the last one gave."""
    span: Expr = L_0
    for _ in range(count):
        row = [at(each, trial=span) for each in (stress, at_trial, factor, improved)]
        yield [span, *row]
        span = row[-1]


q.text(r"""A simply supported timber beam of span $L$, width $b$ and depth $h$ carries a uniform
    load $w$ per unit length. Twist and sway are prevented only at its ends. Under uniform moment it
    would buckle laterally at $M_1 = \pi E b^3 h/(24L)$; under this load it does so when the midspan
    moment is $M_1/C$, where [[C=]]. It deflects by $5wL^4/(384EI)$, and the limit is $L/F$, where
    [[F=]].""")
q.model(lambda v: joist(1, 1, label="$w$"), drawing.Units.symbolic("L", force="W"))

with q.part("a"):
    q.explain(r"""The beam buckles when $wL^2/8 = M_1/C$, so $wL^3 = \pi E b^3 h/(3C)$. With
        $I = bh^3/12$, it reaches the deflection limit when $wL^3 = 32 E b h^3/(5F)$.""")
    q.prompt(
        "As $w$ rises, below what $b/h$ does the beam buckle before it deflects too far?",
        name="limiting b/h",
    )
    q.say(r"""It buckles first if the first of these loads is the smaller. They are equal when
        $(b/h)^2 = 96C/(5\pi F)$.""")
    least = q.ask(r"bh_limit as (b/h)_\mathrm{lim}", timber.buckling_aspect(C, F))

with q.part("b"):
    q.text(r"""Such beams, of grade [[grade]] with [[b=]] and [[h=]], are the joists of a floor, at
        a spacing [[spacing=]]. The factored load, self-weight included, is [[load=]]. The floor
        gives no lateral restraint. Take [[fk=]] in bending, [[k_mod=]], [[gm=]], and [[E05=]] for
        buckling. The size and load-sharing factors are 1.

        The bending stress may not exceed $k_\mathrm{crit} f_\mathrm{md}$, where $f_\mathrm{md} =
        k_\mathrm{mod} f_k/\gamma_m$. With $\sigma_\mathrm{crit}$ the greatest bending stress at
        elastic buckling and $\lambda = \sqrt{f_k/\sigma_\mathrm{crit}}$:""")
    q.table(
        (r"$\lambda$", "up to 0.75", "0.75 to 1.4", "above 1.4"),
        (r"$k_\mathrm{crit}$", "1", r"$1.56 - 0.75\lambda$", r"$1/\lambda^2$"),
    )

with q.part("b"), q.part("i"):
    q.prompt(r"Find the design bending strength, $f_\mathrm{md}$.")
    q.say("Both factors apply to the characteristic strength.")
    f_md = q.ask("f_md", timber.design_strength(k_mod, fk, gm))
    q.prompt("Find the factored load per unit length of one joist.", name="load on one joist")
    q.say("Each joist carries a strip of floor as wide as the spacing.")
    w = q.ask("w_joist as w", load * spacing, positive="down")
    q.prompt(
        "Find the greatest span, $L_0$, if buckling were prevented and strength governed.",
        name="span with no buckling",
    )
    q.say(r"""The midspan moment reaches the strength of the section when $wL^2/8 =
        f_\mathrm{md} bh^2/6$.""")
    L_0 = q.ask("l_no_buckling as L_0", timber.span_at_stress(f_md, w, b, h))
    stress = timber.critical_stress(E05, b, h, trial, C)
    at_trial = buckling.relative_slenderness(fk, stress)
    factor = timber.buckling_factor(at_trial)
    improved = L_0 * sqrt(factor)
    mismatch = trial - improved
    q.explain(r"""The stress varies as $L^2$, so the span allowed is $L_0\sqrt{k_\mathrm{crit}}$.
        But $k_\mathrm{crit}$ depends on the span, through $\sigma_\mathrm{crit} =
        (M_1/C)/(bh^2/6) = \pi E_{05} b^2/(4ChL)$. The first trial is $L_0$, and each gives the
        next.""")
    columns = (r"$\sigma_\mathrm{crit}$", "MPa"), r"$\lambda$", r"$k_\mathrm{crit}$"
    q.result_table([("Trial $L$", "mm"), *columns, ("Next $L$", "mm")], *trials(5))
    q.prompt(
        r"Allowing for buckling, find the greatest span, $L_\mathrm{max}$, by iteration.",
        name="span allowing for buckling",
    )
    q.say("The trials settle at:")
    L = q.ask(r"l_max as L_\mathrm{max}", root(mismatch, trial, L_0 / 1000, 1.001 * L_0), unit="mm")
    q.prompt(r"Find $\sigma_\mathrm{crit}$ at the span $L_\mathrm{max}$.", name="buckling stress")
    q.say("This is the critical moment, $M_1/C$, over the section modulus, $bh^2/6$.")
    critical = q.ask("sigma_crit", timber.critical_stress(E05, b, h, L, C), unit="MPa")
    q.prompt(r"Find $\lambda$ at the span $L_\mathrm{max}$.", name="relative slenderness")
    q.say("The slenderness uses the characteristic strength, not the design strength.")
    slenderness = q.ask(r"lambda_rel as \lambda", buckling.relative_slenderness(fk, critical))
    q.prompt(r"Find $k_\mathrm{crit}$ at the span $L_\mathrm{max}$.", name="buckling factor")
    q.say("The table gives the rule for this slenderness.")
    k_crit = q.ask("k_crit", timber.buckling_factor(slenderness))

with q.part("b"), q.part("ii"):
    q.text(r"""The span adopted is $L_\mathrm{max}$ rounded down to a multiple of 100 mm. The
        factored load is [[gamma_f=]] times the working load. For deflection take [[E=]], and
        ignore creep and shear.""")
    q.prompt(
        r"Explain the use of $E_{05}$, $k_\mathrm{mod}$, and the size and load-sharing factors.",
        name="use of timber's factors",
    )
    q.say("Timber varies from piece to piece, and its strength depends on how it is used.")
    q.ask_written("factors")
    q.prompt("Find $b/h$ for these joists.", name="b/h of these joists")
    q.say("This ratio is to be compared with the limit in (a).")
    actual = q.ask("bh_actual as b/h", b / h)
    q.conclude(
        actual,
        least,
        above="these joists would reach the deflection limit before they buckled elastically",
        below="these joists would buckle elastically before they reached the deflection limit",
    )
    Lc = q.step("Lc", ROUNDING * floor(L / ROUNDING), "The adopted span is:", unit="mm")
    I = q.step("I", bending.rectangle_second_moment(b, h), "For the rectangle:")
    working = q.step("w_s", w / gamma_f, "Deflection is checked at working load.")
    q.prompt(
        "Find the deflection of the adopted span under the working load.",
        name="deflection under working load",
    )
    q.say("The formula given for a uniform load now applies.")
    midspan = beam_cases.simple_uniform_deflection(working, Lc, E * I)
    deflection = q.ask(r"defl_service as \delta", midspan, unit="mm", positive="down")
    q.prompt(
        "Find the deflection that is permitted for the adopted span.", name="permitted deflection"
    )
    q.say("The limit is the adopted span over $F$.")
    allowed = q.ask(r"defl_limit as \delta_\mathrm{lim}", Lc / F, unit="mm")
    q.conclude(
        deflection, allowed, above="the joist is too flexible", below="the joist is stiff enough"
    )
    q.prompt(
        "For the same factored load, below what load factor would the deflection be too great?",
        name="least load factor",
    )
    q.say("""The working load, and with it the deflection, varies inversely with the load
        factor. It is at the limit when the factor is:""")
    least_factor = q.ask(r"gamma_f_min as \gamma_\mathrm{min}", gamma_f * deflection / allowed)
q.require(actual > 1.1 * least, slenderness > 0.8, abs(slenderness - 1.4) > 0.02)
q.require(least_factor > 1.05, least_factor < 2, abs(deflection / allowed - 1) > 0.02)
q.require(L - Lc > ROUNDING / 10, L - Lc < 9 * ROUNDING / 10)

# The joist is fully stressed, unless its span has stopped at the rule's step at 0.75.
q.relation(k_crit, where(slenderness > 0.751, (L / L_0) ** 2, k_crit))


@q.cross_check
def by_analysis(v: Values) -> dict[str, float]:
    stiffness = v[E] * Section([rectangle(v[b], v[h])]).I.xx
    bent = analyse(joist(v[Lc], v[working], stiffness)).deflection()
    span = timber.greatest_span(v[w], v[b], v[h], v[f_md], v[fk], v[E05], v[C])
    return {"l_max": span, "defl_service": -bent.minimum().value}
