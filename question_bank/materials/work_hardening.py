"""After Part IA 2007, Q8."""

import math
from collections.abc import Callable

from marker import drawing
from marker.authoring import Question, Values, between
from marker.solver import hardening

question = q = Question(
    "Work hardening and straightening a bent bar", topics=["materials", "plasticity"], level=3
)

sigma0 = q.given("sigma0", "MPa", original=500, draw=between(400, 1000, step=20))
n = q.given("n", original=0.5, draw=between(0.2, 0.5, step=0.05))
eps1 = q.given(r"eps1 as \varepsilon_1", original=0.07, draw=between(0.04, 0.15, step=0.01))
q.assume((eps1 > 0) & (n > 0), "the bar is stretched, and hardens")
q.units("MPa")


def path(v: Values, back: Callable[[float], float], values: bool = False) -> drawing.Figure:
    """`back` gives the compressive stress, over the first peak, at each share of the way back."""
    strain, peak = v[eps1], v[first] / 1e6
    shares = [math.sin(math.pi * i / 120) ** 2 for i in range(61)]
    out = [(strain * share, peak * share ** v[n]) for share in shares]
    home = [(strain * (1 - share), -peak * back(share)) for share in shares]
    return drawing.graph(
        drawing.Curve([*out, *home]),
        x_label="strain",
        y_label="stress (MPa)" if values else "stress",
        values=values,
        points={"P": out[-1], "Q": home[0], "S": home[-1]} if values else None,
    )


def right_path(v: Values, values: bool = False) -> drawing.Figure:
    return path(v, lambda share: (1 + share) ** v[n], values)


q.text(r"""An annealed metal flows at a true stress of size $\sigma = \sigma_0\varepsilon^n$, where
    [[sigma0=]], [[n=]] and $\varepsilon$ is the true plastic strain that it has accumulated, in
    whatever direction. Neglect elastic strain, and any softening when the load is reversed.""")

with q.part("a"):
    q.prompt(
        """Explain how a metal flows plastically and why it hardens. Compare its true and nominal
        stress-strain curves in tension with those in compression.""",
        name="plastic flow and hardening",
    )
    q.ask_written("mechanism")

with q.part("b"):
    q.text("""A short bar of the metal is stretched uniformly to a true strain [[eps1=]], and
        unloaded. It is then compressed, without buckling, until it has its original length.""")
    q.prompt(
        "Identify the graph of true stress against net true strain, with tension positive.",
        name="graph of stress against strain",
    )
    q.hint("Does the metal lose its hardening when the load is taken off?")
    q.say("""The stress rises along the flow law, steeply at first, to P. With no elastic strain,
        the length is then fixed until flow starts again at Q. The metal keeps its hardening, so
        the stress at Q is as large as at P. Compression adds to the hardening, so the stress at S
        is larger still.""")
    q.ask_diagram(
        "path",
        right_path,
        wrong={
            "restarts": lambda v: path(v, lambda share: share ** v[n]),
            "unwinds": lambda v: path(v, lambda share: (1 - share) ** v[n]),
            "level": lambda v: path(v, lambda share: 1),
        },
    )
    q.result_figure(lambda v: right_path(v, values=True))
    q.prompt(
        "Find the true stress at the end of the stretching.", name="true stress after stretching"
    )
    q.hint("Put the strain into the flow law.")
    q.say(r"At P the accumulated strain is $\varepsilon_1$.")
    stretched = hardening.flow_stress(sigma0, eps1, n)
    first = q.ask(r"sigma_first as \sigma_1", stretched, positive="tension")
    q.prompt(
        "Find the nominal stress at the end of the stretching.",
        name="nominal stress after stretching",
    )
    q.hint("Volume is conserved. By what factor does the length grow?")
    q.say(r"""True strain is the logarithm of the ratio of lengths, so the length has grown by a
        factor $\exp(\varepsilon_1)$. Volume is conserved, so the original area is larger than the
        present one by that factor, and the nominal stress is smaller.""")
    nominal = hardening.nominal_stress(first, eps1)
    q.ask(r"sigma_nominal as \sigma_\mathrm{nom}", nominal, positive="tension")
    q.prompt(
        "Find the accumulated plastic strain when the bar regains its original length.",
        name="accumulated plastic strain",
    )
    q.hint("What is the true strain of the compression alone?")
    q.say(r"""The compression undoes the same ratio of lengths, so its true strain is
        $-\varepsilon_1$. Strain hardens the metal whatever its sign, so the two sizes add.""")
    total = q.ask(r"strain_total as \varepsilon_2", 2 * eps1)
    q.prompt(
        "Find the size of the true stress when the bar regains its original length.",
        name="true stress after compression",
    )
    q.hint("Put the accumulated strain into the flow law.")
    q.say(r"""At S the flow law takes the accumulated strain, $\varepsilon_2$. The stress is
        compressive.""")
    compressed = hardening.flow_stress(sigma0, total, n)
    final = q.ask(r"sigma_final as \sigma_2", compressed, positive="compression")

with q.part("c"):
    q.text("""A long straight bar of the annealed metal is bent by hand into a circular arc, and
        then bent back until it is straight. Its section does not change.""")
    q.prompt(
        "Find the greatest moment in straightening, divided by the greatest in bending.",
        name="ratio of moments",
    )
    q.hint("Each fibre is strained out and back, as the short bar is.")
    q.say(r"""Bent to a radius $R$, a fibre at a distance $y$ from the neutral axis, on either
        side, has a strain of size $y/R$. Straightening doubles its accumulated strain. The moments
        to bend and to straighten are integrals of stress times lever arm over the section:
        $$M_1 = \int \sigma_0\left(\frac{y}{R}\right)^n y\,dA, \qquad M_2 = \int
        \sigma_0\left(\frac{2y}{R}\right)^n y\,dA = 2^n M_1$$
        Their ratio $k = M_2/M_1$ is the same for any section and radius.""")
    ratio = q.ask("moment_ratio as k", hardening.straightening_ratio(n))
    q.prompt(
        "Find the extra moment needed to straighten the bar, as a percentage of that to bend it.",
        name="extra moment to straighten",
    )
    q.hint("Take away the moment that bent the bar.")
    q.say(r"The extra moment is $\Delta M = M_2 - M_1$.")
    q.ask(r"extra_percent as \Delta M/M_1", ratio - 1, unit="%")
    q.prompt(
        "Besides hardening, give two reasons why straightening a bar by hand is harder.",
        name="other difficulties in straightening",
    )
    q.ask_written("practical")

q.relation(final, first * (total / eps1) ** n)
q.relation(ratio, final / first)  # every fibre hardens as the short bar does
