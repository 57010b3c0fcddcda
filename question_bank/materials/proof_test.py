"""After Part IA 2007, Q10."""

from marker import drawing
from marker.authoring import Question, Values, between, one_of, sqrt, unit
from marker.solver import fracture

question = q = Question(
    "Proof testing against fatigue", topics=["materials"], keywords=["Paris law"], level=2
)

STEELS = {  # Illustrative: Paris exponent and coefficient (m), and yield stress (MPa)
    "pressure-vessel steel": (4, 2.5e-13, 600),
    "structural steel": (3, 7e-12, 460),
    "quenched and tempered steel": (2.5, 6e-11, 900),
}
steel = q.pick("steel", list(STEELS), original="pressure-vessel steel")
exponents, coefficients, strengths = (
    steel.lookup({name: row[column] for name, row in STEELS.items()}) for column in range(3)
)
m = q.given("m", original=4, draw=exponents)
C = q.given("C", "m", original=2.5e-13, draw=coefficients)
sigma_y = q.given("sigma_y", "MPa", original=600, draw=strengths)
Kc = q.given("Kc as K_c", "MPa*m^0.5", original=80, draw=between(50, 100, step=5))
s = q.given(r"s as \sigma_w", "MPa", original=200, draw=between(140, 280, step=10))
Y = q.given("Y", original=1, draw=one_of(1, 1.1, 1.2))
Nc = q.given("Nc as N_f", original=10000, draw=between(5000, 30000, step=2500))
q.assume(m > 2, "the exponent of the growth law is above 2")
q.units("mm", "MPa*m^0.5", "MPa")


def history(v: Values) -> drawing.Figure:
    def size(cycles: float) -> float:
        return 1e3 * v.changed(Nc=v[Nc] - cycles)[a_initial]

    return drawing.graph(
        drawing.Curve.of(size, 0, v[Nc]),
        x_label="cycles",
        y_label="$a$ (mm)",
        points={"$a_0$": (0, size(0)), "$a_c$": (v[Nc], size(v[Nc]))},
    )


q.text("""A steel part is loaded repeatedly in service, and may contain cracks that inspection has
    missed. Before it is used it is given a proof test: one application of a higher load.""")

with q.part("a"):
    q.prompt(
        "Explain how a proof test can assure a given fatigue life, and how it is set.",
        name="principle of a proof test",
    )
    q.ask_written("proof_logic")

with q.part("b"):
    q.prompt(
        """What else can a designer do to guard against sudden fracture? What changes if the part
        works at a high temperature?""",
        name="other precautions against fracture",
    )
    q.ask_written("precautions")

with q.part("c"):
    q.text(r"""The part is of a [[steel]], with fracture toughness [[Kc=]]. It must survive
        [[Nc=]] cycles between zero and a working tension [[s=]].

        Under a stress $\sigma$, a crack of size $a$ has $K = Y\sigma\sqrt{\pi a}$, with a constant
        [[Y=]]. It grows by $da/dN = C(\Delta K)^m$, where [[m=]], [[C=]] per cycle and $\Delta K$
        is in $\mathrm{MPa\,m^{0.5}}$. Use linear elastic fracture mechanics. The properties of the
        steel are illustrative, and are not design data.""")
    q.prompt(
        "Find the size of crack that would cause fast fracture in service.",
        name="critical crack size",
    )
    q.say(r"""Fast fracture occurs when $K$ at the peak of the cycle reaches the toughness:
        $Y\sigma_w\sqrt{\pi a_c} = K_c$.""")
    a_crit = q.ask("a_crit as a_c", fracture.critical_crack(Kc, Y, s))
    q.say(r"""The stress cycles from zero, so $\Delta K = Y\sigma_w\sqrt{\pi a}$. In the last cycle
        $a = a_c$, and $\Delta K$ equals the toughness.""")
    delta_K = q.step(r"delta_K as \Delta K", fracture.stress_intensity(Y, s, a_crit), working=False)
    q.say(r"Let $g$ be the growth in that cycle, which is $[[C]] \times [[delta_K:]]^{[[m]]}$.")
    rate = q.step(
        "rate as g", fracture.growth_rate(C, delta_K, m, unit("MPa*m^0.5")), working=False
    )
    q.explain(r"""Since $\Delta K$ is proportional to $\sqrt a$, a smaller crack grows at $da/dN =
        g(a/a_c)^{m/2}$. Separate the variables, and integrate from the initial size $a_0$:
        $$N_f = \frac{a_c^{m/2}}{g}\int_{a_0}^{a_c} a^{-m/2}\,da = \frac{a_c}{(m/2 -
        1)g}\left[\left(\frac{a_c}{a_0}\right)^{m/2 - 1} - 1\right]$$""")
    q.prompt(
        "Find the largest crack that the part may have when it enters service.",
        name="largest tolerable initial crack",
    )
    q.hint("""Separate the variables in the growth law, and integrate from the initial size to the
        critical size.""")
    q.say("Rearrange for $a_0$, with lengths in millimetres.")
    a_initial = q.ask("a_initial as a_0", fracture.initial_crack(a_crit, rate, Nc, m))
    q.result_figure(history)
    q.prompt(
        "Find the least proof stress that assures the required life.", name="least proof stress"
    )
    q.say(r"""The test must break any part with a crack larger than $a_0$, so $Y\sigma_p\sqrt{\pi
        a_0} = K_c$.""")
    breaking = fracture.fracture_stress(Kc, Y, a_initial)
    proof = q.ask(r"sigma_proof as \sigma_p", breaking, positive="tension")
    q.explain("A steel of this kind yields at about [[sigma_y=]].")
    q.conclude(
        proof,
        sigma_y,
        above="the part would yield before the test could assure its life",
        below="the test can be made without yielding a sound part",
    )
q.require(a_crit < 80 * unit("mm"), a_initial > 2 * unit("mm"))
q.require(proof > 1.15 * s, proof < 0.85 * sigma_y)

q.relation(proof, s * sqrt(a_crit / a_initial))  # both cracks are at the same toughness
