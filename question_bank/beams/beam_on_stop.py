"""After Part IA 2007, Q4."""

from functools import partial

from marker import drawing
from marker.authoring import Question, Values, at, one_of
from marker.solver import analyse, beam_cases
from marker.solver.structure import Distributed, Fixed, Roller, Settlement, Structure, straight_beam

question = q = Question(
    "Built-in beam meeting a central stop",
    topics=["beams", "deflection"],
    keywords=["superposition"],
    level=3,
    after=["continuous-beam", "beam-deflection"],
)

w, EI = q.symbol("w", "N/m"), q.symbol("EI", "N*m^2")
h, L = q.symbol("h", "m"), q.symbol("L", "m")
span = q.given(r"span as \ell", original=1, times=L, draw=one_of(2, 4, 6, 8))
K = q.given("stiffness as K", original=1, times=EI, draw=one_of(1))
gap = q.given("gap as g", original=1, times=h, draw=one_of(1, 2, 4, 8))
share = q.given("share", original=1, draw=one_of(0.625, 0.75, 0.875, 1))
target = q.given("target as d", original=share * gap)
m_end = q.given("m_end as M_A", original=beam_cases.built_in_uniform_hogging(w, span))
q.assume(share >= 9 / 16, "the beam meets the stop before B has made the movement asked for")
q.terms(w, L, EI)


def beam(v: Values, load: float, stopped: bool = False) -> Structure:
    return straight_beam(
        {"A": 0, "B": v[span / 4], "C": v[span / 2], "D": v[span]},
        [Fixed("A"), Fixed("D"), *[Roller("C")] * stopped],
        [Distributed(down=load), *[Settlement("C", down=v[gap])] * stopped],
        EI=v[K],
    )


def layout(v: Values) -> drawing.Figure:
    sketch = drawing.Sketch(width=300, height=70)
    sketch.line((0, 0), (1, 0))
    sketch.support((0, 0), "fixed", "left")
    sketch.support((1, 0), "fixed", "right")
    sketch.distributed((0, 0), (1, 0), label="$w$ per unit length")
    for name, x in {"A": 0.03, "B": 0.25, "C": 0.47, "D": 0.97}.items():
        sketch.label((x, 0), name, "down")
    sketch.dot((0.25, 0))
    sketch.dot((0.5, 0))
    sketch.region((0.5, -0.06), (0.48, -0.1), (0.52, -0.1), fill="grey")
    sketch.ground((0.45, -0.1), (0.55, -0.1))
    sketch.line((0.5, -0.06), (0.58, -0.06), style="thin")
    sketch.arrow((0.56, 0), (0.56, -0.06))
    sketch.label((0.57, -0.03), f"gap {v.label(gap)}", "right")
    sketch.dimension((0, 0), (1, 0), label=v.label(span))
    return sketch.figure(
        f"A beam AD of span {v.label(span)}, built in at both ends, under a uniform load $w$. B is "
        f"at quarter span and C at midspan. A stop stands {v.label(gap)} below C."
    )


def cantilever(_: Values, tip: str) -> drawing.Figure:
    sketch, length = drawing.Sketch(150, 50), {"B": r"$\ell/4$", "C": r"$\ell/2$"}[tip]
    sketch.line((0, 0), (1, 0))
    sketch.support((0, 0), "fixed", "left")
    sketch.distributed((0, 0), (1, 0), label="$w$")
    sketch.label((0.05, 0), "A", "down")
    sketch.label((0.88, 0), tip, "down")
    sketch.moment((1.12, 0), f"$M_{tip}$")
    shear = r"$w\ell/4$" if tip == "B" else ""
    if shear:
        sketch.force((1, 0), "down", shear, side="down", length=24)
    sketch.dimension((0, 0), (1, 0), label=length)
    return sketch.figure(
        f"A{tip} as a cantilever of length {length} under the load $w$. Its tip carries a sagging "
        f"moment $M_{tip}$ and {f'a downward force {shear}' if shear else 'no force'}."
    )


def response(
    _: Values,
    quarter_after: float = 1 / 16,
    early: bool = False,
    curved: bool = False,
    values: bool = False,
) -> drawing.Figure:
    """Slopes after contact, with the contact load and the gap each taken as 1."""

    def line(label: str, before: float, after: float, style: str = "bar") -> drawing.Curve:
        end = before + 2 * after
        if curved and before:
            return drawing.Curve.of(lambda x: end * (1 - (1 - x / 3) ** 3), 0, 3, label, style)
        return drawing.Curve([(0, 0), (1, before), (3, end)], label, style)

    return drawing.graph(
        *[line(r"$\delta_C$", 1, 0)] * values,  # on the sheet this would answer (b)(i)
        line(r"$\delta_B$", 9 / 16, quarter_after),
        line("$R$", 0.14, 0.14, "dashed") if early else line("$R$", 0, 0.21, "dashed"),
        x_label="$w$",
        y_label=r"$\delta$, $R$",
        values=values,
        x_ticks={1: "$w_1$"} if values else {},
        y_ticks={9 / 16: "$9g/16$", 1: "$g$"} if values else {},
    )


q.text("""A light elastic beam AD, of span [[span]] and uniform bending stiffness [[stiffness]], is
    built in at both ends. B is at quarter span and C is at midspan. A rigid stop stands a small
    distance [[gap]] below C. A uniform load $w$ per unit length is slowly increased from zero.
    Deflections are positive downwards.

    A cantilever of length $a$ and stiffness $K$ deflects at its tip by $wa^4/(8K)$ under a uniform
    load, by $Wa^3/(3K)$ under a tip force $W$, and by $Ma^2/(2K)$ under a tip couple $M$.""")
q.figure(layout)
q.explain("Write the span as [[span=]], the stiffness as [[stiffness=]] and the gap as [[gap=]].")

with q.part("a", "Until the beam meets the stop, each end has a hogging moment of [[m_end]]."):
    with q.part("i"):
        q.say(r"""Each end carries $w\ell/2$ and the hogging moment [[m_end=]]. Moments about C
            for AC give the sagging moment at midspan:""")
        m_mid = q.step("m_mid as M_C", beam_cases.simple_uniform_moment(w, span) - m_end)
        q.result_figure(partial(cantilever, tip="C"))
        q.prompt("Find the deflection at C before contact.")
        q.hint("What acts on the cut at C, if AC is treated as a cantilever?")
        q.say("""AC is a cantilever from A. By symmetry there is no shear at C, so the load pushes
            the tip down and $M_C$ lifts it.""")
        mid = q.ask_formula(
            r"defl_mid as \delta_C",
            beam_cases.cantilever_uniform_deflection(w, span / 2, K)
            - beam_cases.cantilever_couple_deflection(m_mid, span / 2, K),
            positive="down",
        )
    with q.part("ii"):
        q.prompt("Find the bending moment at B before contact, sagging positive.")
        q.say("The moment at B is that in a simply supported span, less the end moment.")
        sagging = beam_cases.simple_uniform_moment_at(w, span / 4, span) - m_end
        m_quarter = q.ask_formula("m_quarter as M_B", sagging, terms=[w, L], positive="sagging")
        q.explain("Cut the beam at B.")
        q.result_figure(partial(cantilever, tip="B"))
        q.prompt("Find the deflection at B before contact.")
        q.say(r"""AB is a cantilever from A. There is no shear at C, so the shear at B is the load
            on BC, $w\ell/4$. That and the load on AB push the tip down, and $M_B$ lifts it.""")
        quarter = q.ask_formula(
            r"defl_quarter as \delta_B",
            beam_cases.cantilever_uniform_deflection(w, span / 4, K)
            + beam_cases.cantilever_point_deflection(w * span / 4, span / 4, K)
            - beam_cases.cantilever_couple_deflection(m_quarter, span / 4, K),
            positive="down",
        )

with q.part("b", "The load is increased until the beam meets the stop, and beyond."):
    q.terms(EI, h, L)
    with q.part("i"):
        q.prompt(
            "Explain how the beam carries load added after contact.", name="behaviour after contact"
        )
        q.ask_written("after_contact")
    with q.part("ii"):
        q.prompt(
            "Find the load per unit length at which the beam first touches the stop.",
            name="load at first contact",
        )
        q.say(r"""A load $w$ deflects C by $\delta_C$. Deflection is proportional to load, so the
            gap $g$ closes at:""")
        contact = q.ask_formula("w_contact as w_1", w * gap / mid)
        q.prompt(
            "Find the upward force $R$ from the stop, when $w$ is above the contact load.",
            name="force from stop after contact",
        )
        q.say(r"""Only the load added since contact, $w - w_1$, reaches the stop. Each half is a
            built-in span of $\ell/2$, which sends half of that load to C.""")
        r_stop = q.ask_formula(
            "r_stop as R", (w - contact) * span / 2, terms=[w, EI, h, L], positive="up"
        )
        q.prompt(
            """Identify the graphs of the deflection at B, and of the force $R$ from the
            stop (dashed, to its own scale), against load.""",
            name="graphs against load",
        )
        q.say("""The beam is linear in each stage, so the graphs are straight, with a kink at $w_1$.
            Until then $R = 0$. After it C is held, $R$ grows, and B moves more slowly.""")
        q.ask_diagram(
            "graphs",
            response,
            wrong={
                "curved": partial(response, curved=True),
                "early": partial(response, early=True),
                "frozen": partial(response, quarter_after=0),
                "yielding_stop": partial(response, quarter_after=9 / 16),
            },
        )
        q.result_figure(partial(response, values=True))
    with q.part("iii"):
        q.prompt(
            "Find the deflection at B at the instant of contact.", name="deflection at B at contact"
        )
        q.say(r"Until contact $\delta_B/\delta_C = 9/16$, and at contact C has moved by $g$.")
        touching = q.ask_formula(
            r"defl_quarter_contact as \delta_1", quarter * gap / mid, terms=[h], positive="down"
        )
        q.say("""After contact B is the middle of a built-in span half as long. Deflection goes as
            the fourth power of span, so a further load $w$ would move B by:""")
        half = q.step(r"defl_half as \delta_2", mid / 16)
        q.hint("What span, and what end conditions, does AC have for load added after contact?")
        q.prompt(
            """Find the further load per unit length, after contact, that brings the total
            deflection at B to [[target]].""",
            name="further load after contact",
        )
        q.say(r"""B must reach [[target=]], so it has $d - \delta_1$ still to go. In
            proportion, that takes a further load of:""")
        extra = q.ask_formula("w_extra as w_2", w * (target - touching) / half)
        q.prompt(
            "Find the total load per unit length when B has deflected by [[target]].",
            name="total load",
        )
        q.say("Add the loads of the two stages.")
        total = q.ask_formula(r"w_total as w_\mathrm{total}", contact + extra)
        q.prompt(
            "Find the upward force from the stop when B has deflected by [[target]].",
            name="final force from stop",
        )
        q.say("As before, only the load added since contact reaches the stop.")
        r_final = q.ask_formula(
            r"r_stop_final as R_\mathrm{final}", extra * span / 2, positive="up"
        )

q.relation(quarter, 9 * mid / 16)  # the deflected shape of a built-in beam
q.relation(r_stop, 192 * K * (mid - gap) / span**3)  # the stop pushes C back to the gap
q.relation(touching, quarter * contact / w)
q.relation(extra, 16 * contact * (target - touching) / gap)  # half the span is 16 times as stiff
q.relation(r_final, at(r_stop, w=total))
q.relation(r_final, (total - contact) * span / 2)


@q.cross_check
def by_analysis(v: Values) -> dict[str, float]:
    free, last = analyse(beam(v, v[w])), analyse(beam(v, v[total], stopped=True))
    return {
        "defl_mid": -free.displacement("C").y,
        "defl_quarter": -free.displacement("B").y,
        "m_quarter": free.moment()(v[span / 4]),
        "target": -last.displacement("B").y,
        "r_stop_final": last.reaction("C").y,
    }
