"""After Part IA 2007, Q8."""

import math
from collections.abc import Callable

from marker import drawing
from marker.authoring import Question, Values, between
from marker.solver import hardening

question = q = Question(
    "Work hardening and straightening a bent bar", topics=["materials", "plasticity"]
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
    )


def right_path(v: Values, values: bool = False) -> drawing.Figure:
    return path(v, lambda share: (1 + share) ** v[n], values)


q.text(r"""An annealed metal flows at a true stress of size $\sigma = \sigma_0\varepsilon^n$, where
    [[sigma0=]], [[n=]] and $\varepsilon$ is the true plastic strain that it has accumulated, in
    whatever direction. Neglect elastic strain, and any softening when the load is reversed.""")

with q.part("a"):
    q.prompt("""Explain how a metal flows plastically and why it hardens. Compare its true and
        nominal stress-strain curves in tension with those in compression.""")
    q.ask_written("mechanism")

with q.part("b"):
    q.text("""A short bar of the metal is stretched uniformly to a true strain [[eps1=]], and
        unloaded. It is then compressed, without buckling, until it has its original length.""")
    q.prompt("Identify the graph of true stress against net true strain, with tension positive.")
    q.say("""With no elastic strain, the length is fixed until flow starts again. The metal keeps
        the hardening that it has, and further flow in either direction adds to it.""")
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
    q.prompt("Find the true stress at the end of the stretching.")
    q.say("""Put the strain into the flow law. Flow in compression restarts at a stress of this
        size.""")
    stretched = hardening.flow_stress(sigma0, eps1, n)
    first = q.ask(r"sigma_first as \sigma_1", stretched, positive="tension")
    q.prompt("Find the nominal stress at the end of the stretching.")
    q.say("Volume is conserved, so the area shrinks by the factor by which the length grows.")
    nominal = hardening.nominal_stress(first, eps1)
    q.ask(r"sigma_nominal as \sigma_\mathrm{nom}", nominal, positive="tension")
    q.prompt("Find the accumulated plastic strain when the bar regains its original length.")
    q.say("True strains out and back are equal in size, and both count.")
    total = q.ask(r"strain_total as \varepsilon_2", hardening.accumulated_strain(eps1, -eps1))
    q.prompt("Find the size of the true stress when the bar regains its original length.")
    q.say("Put the accumulated strain into the flow law.")
    compressed = hardening.flow_stress(sigma0, total, n)
    final = q.ask(r"sigma_final as \sigma_2", compressed, positive="compression")

with q.part("c"):
    q.text("""A long straight bar of the annealed metal is bent by hand into a circular arc, and
        then bent back until it is straight. Its section does not change.""")
    q.prompt("Find the greatest moment in straightening the bar, over the greatest in bending it.")
    q.say("""Every fibre goes through its strain a second time, so every stress, and hence the
        moment, rises by the same factor.""")
    ratio = q.ask("moment_ratio as k", hardening.straightening_ratio(n))
    q.prompt("""Find the extra moment needed to straighten the bar, as a percentage of that to bend
        it.""")
    q.say("Take away the moment that bent it.")
    q.ask(r"extra_percent as \Delta M/M", ratio - 1, unit="%")
    q.prompt("Besides hardening, give two reasons why straightening a bar by hand is harder.")
    q.ask_written("practical")

q.relation(final, first * (total / eps1) ** n)
q.relation(ratio, final / first)  # every fibre hardens as the short bar does
