"""After Part IA 2007, Q6."""

import math
from collections.abc import Callable
from functools import partial

from marker import drawing
from marker.authoring import Question, Values, at, between, cos, one_of, pi, sin, tan, unit
from marker.solver import buckling

question = q = Question(
    "Strut with a central kink", topics=["buckling"], level=2, after=["euler-buckling"]
)

P = q.symbol("P", "N")
v, e, L = q.symbol("v", "m"), q.symbol("e", "m"), q.symbol("L", "m")
length = q.given(r"length as \ell", original=1, times=L, draw=one_of(1, 2))
offset = q.given("offset as e_0", original=1, times=e, draw=one_of(1))
r = q.given("r", original=0.25, draw=between(0.16, 0.8, step=0.01))
alpha = q.symbol("alpha", "1/m", within=(0, 0.9 * pi / length))
q.given("EI", "N*m^2", original=P / alpha**2)
x = q.symbol("x", "m", within=(0, length / 2))
q.assume((r > 0) & (r < 1), "the thrust is below the Euler load")


def strut(values: Values) -> drawing.Figure:
    sketch = drawing.Sketch(width=280, height=70)
    sketch.line((0, 0), (1, 0), style="centre")
    sketch.line((0, 0), (0.5, 0.1), (1, 0), label="$EI$")
    sketch.support((0, 0), "pin")
    sketch.support((1, 0), "roller")
    sketch.force((0, 0), "right", "$P$", side="left")
    sketch.force((1, 0), "left", "$P$", side="right")
    sketch.arrow((0.5, 0), (0.5, 0.1))
    sketch.label((0.5, 0.04), values.label(offset), "right")
    sketch.arrow((0.25, 0.05), (0.25, 0.12), "$v$")
    sketch.dimension((0, 0), (0.25, 0.05), label="$x$")
    sketch.dimension((0, 0), (1, 0), label=values.label(length))
    return sketch.figure(
        f"A pin-ended strut of length {values.label(length)} under a thrust $P$. Its straight "
        f"halves meet {values.label(offset)} from the line of the pins. At $x$ from the left pin "
        "it moves a further $v$ from that line."
    )


def left_part(_: Values) -> drawing.Figure:
    sketch, cut = drawing.Sketch(width=140, height=50), (1, 0.36)
    sketch.line((0, 0), (1, 0), style="centre")
    sketch.line((0, 0), (1, 0.18), style="dashed")
    sketch.curve(lambda t: (t, 0.18 * t + 0.19 * math.sin(1.25 * t)), style="member")
    sketch.force((0, 0), "right", "$P$", side="left")
    sketch.force(cut, "left", "$P$", side="right", length=42)
    sketch.moment(cut, "$M$", anticlockwise=False)
    sketch.dimension((0, 0), (1, 0), label="$x$")
    sketch.dimension((1, 0), (1, 0.18), cut, label=["$v_0$", "$v$"], side="right")
    return sketch.figure("The strut from the left pin to a cut at x, which carries P and M.")


def growth(ratio: float) -> float:
    return float(buckling.kinked_growth(buckling.alpha_length(ratio))) if ratio else 0


def path(
    data: Values,
    movement: Callable[[float], float] = growth,
    top: float = 0.99,
    start: float = 0,
    values: bool = False,
) -> drawing.Figure:
    ratios = (top * i / 120 for i in range(121))
    return drawing.graph(
        drawing.Curve([(start + movement(ratio), ratio) for ratio in ratios]),
        x_label=f"$v_c$/{data.label(offset)}" if values else "$v_c$",
        y_label="$P$",
        values=values,
        y_ticks={},
        y_asymptotes={1: "$P_E$"},
        x_range=(0, 6),
        y_range=(0, 1.3),
    )


q.text(r"""An elastic strut of bending stiffness $EI$ has pinned ends [[length]] apart, one of
    which is free to slide along the line joining them. Unloaded, its two halves are straight, and
    are rigidly joined at a small offset [[offset]] from that line. A thrust $P$ moves it a
    further distance $v$ from the line, at a distance $x$ from the left pin. Consider the left
    half only, and write $\alpha^2 = P/EI$.""")
q.figure(strut)
middle, slope = q.value(length / 2), q.value(2 * offset / length)

with q.part("a"):
    unloaded = q.value(2 * offset * x / length)
    q.explain(f"""The pins exert no couple and, by overall equilibrium, no sideways force. Unloaded,
        the section at $x$ is already $v_0 = {unloaded}$ from the line of the pins.""")
    q.result_figure(left_part)
    q.prompt("Find the size of the bending moment at $x$.", name="bending moment")
    q.hint("Cut the strut at $x$. How far is the cut from the line of the thrust?")
    q.say("Moments about the cut give $M = P(v + v_0)$.")
    thrust_moment = buckling.kinked_moment(P, v, offset, x, length)
    moment = q.ask_formula("moment as M", thrust_moment, terms=[P, v, e, x, L], working=False)

with q.part("b"):
    q.prompt(
        "State the boundary conditions on $v$, with a reason for each.", name="boundary conditions"
    )
    q.ask_written("conditions")
    # The offsets are read from the moment, so that a student's own are carried forward.
    at_pin, at_kink = (at(moment, v=0, x=place) / P for place in (0, length / 2))
    q.explain(rf"""Only the further movement bends the strut, so $EI\,v'' = -M$. Dividing by $EI$,
        $$v'' + \alpha^2 v = -\alpha^2 v_0$$ Since $v_0$ is linear in $x$, $-v_0$ is a particular
        integral, and $$v = A\sin\alpha x + B\cos\alpha x - {unloaded}$$ At the pin $v = 0$, so
        $B = 0$. At $x = {middle}$ the slope $v'$ is zero, so
        $$A\alpha\cos\left({q.value(alpha * length / 2)}\right) = {slope}$$""")
    q.prompt("Solve the equation of bending to find $v$.", name="deflected shape")
    q.hint("Put your moment into $EI v'' = -M$, and use the boundary conditions.")
    q.say("This fixes $A$, and the deflected shape is:")
    kinked = buckling.kinked_deflection(at_kink - at_pin, alpha, x, length)
    eccentric = at_pin * (cos(alpha * x) + tan(alpha * length / 2) * sin(alpha * x) - 1)
    q.terms(e, alpha, x, L)
    shape = q.ask_formula("v_shape as v", kinked + eccentric, working=False)

with q.part("c", "The thrust is [[r]] times $P_E$, the Euler load of a like but straight strut."):
    q.prompt(
        r"Find $\alpha\ell$, where [[length=]] is the strut's length.",
        name="product of α and the length",
    )
    q.say(r"""The Euler load is $P_E = \pi^2 EI/\ell^2$, so $(\alpha\ell)^2 = P\ell^2/EI = \pi^2 r$,
        where $r = P/P_E$.""")
    alpha_l = q.ask(r"alpha_l as \alpha\ell", buckling.alpha_length(r))
    turn = q.value(alpha_l / 2)
    q.explain(rf"""Put $x = \ell/2$ in the deflected shape, and write $u = \alpha\ell/2 = {turn}$
        radians. Then $$\frac{{v_c}}{{[[offset]]}} = \frac{{\tan u}}{{u}} - 1 =
        \frac{{{q.value(tan(alpha_l / 2))}}}{{{turn}}} - 1$$""")
    ratio = at(shape, alpha=alpha_l / length, x=length / 2) / offset
    q.prompt(
        """Find the further movement $v_c$ of the kink, divided by its unloaded offset
        [[offset]].""",
        name="movement of kink over offset",
    )
    q.hint("Evaluate the deflected shape at the kink, working in radians.")
    number = at(ratio, e=unit("m"), L=unit("m"))  # both cancel, so any values will do
    q.ask(r"vc_over_e as v_c/e", number, working=False)
    q.prompt(
        "Identify the graph of thrust against the further movement $v_c$ of the kink.",
        name="graph of thrust against movement",
    )
    q.hint("What is $v_c$ with no load, and close to the Euler load?")
    q.say(r"""With no load $v_c = 0$. As $P$ approaches $P_E$, $u$ approaches $\pi/2$, so $\tan u$
        and $v_c$ grow without limit.""")
    q.ask_diagram(
        "graph",
        path,
        wrong={
            "total": partial(path, start=1),
            "linear": partial(path, movement=lambda ratio: 4 * ratio, top=1.3),
            "perfect": partial(path, movement=lambda ratio: 600 * max(ratio - 0.99, 0), top=1),
            "stiffening": partial(path, movement=lambda ratio: 4 * math.tanh(2 * ratio), top=1.3),
        },
    )
    q.result_figure(partial(path, values=True))

q.cross_check(lambda values: {"vc_over_e": growth(values[r])})
