"""After Part IA 2007, Q10."""

from marker import drawing
from marker.authoring import Question, Values, between, one_of, sqrt, unit
from marker.solver import fracture

question = q = Question(
    "Proof testing against fatigue", topics=["materials"], keywords=["Paris law"]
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
s = q.given("s", "MPa", original=200, draw=between(140, 280, step=10))
Y = q.given("Y", original=1, draw=one_of(1, 1.1, 1.2))
Nc = q.given("Nc as N_c", original=10000, draw=between(5000, 30000, step=2500))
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
    q.prompt("Explain how a proof test can assure a given fatigue life, and how it is set.")
    q.ask_written("proof_logic")

with q.part("b"):
    q.prompt("""What else can a designer do to guard against sudden fracture? What changes if the
        part works at a high temperature?""")
    q.ask_written("precautions")

with q.part("c"):
    q.text(r"""The part is of a [[steel]], with fracture toughness [[Kc=]] and yield stress
        [[sigma_y=]]. It must survive [[Nc=]] cycles between zero and a tension [[s=]]. Under a
        stress $\sigma$, a crack of size $a$ has $K = Y\sigma\sqrt{\pi a}$, with a constant [[Y=]].
        It grows by $da/dN = C(\Delta K)^m$, where [[m=]], [[C=]] per cycle and $\Delta K$ is in
        $\mathrm{MPa\,m^{0.5}}$. Use linear elastic fracture mechanics. The properties of the steel
        are illustrative, and are not design data.""")
    q.prompt("Find the size of crack that would cause fast fracture in service.")
    q.say("Set $K$ at the peak of the cycle equal to the fracture toughness.")
    a_crit = q.ask("a_crit as a_c", fracture.critical_crack(Kc, Y, s))
    q.say("The stress cycles from zero, so its range is $s$. In the last cycle:")
    delta_K = q.step(r"delta_K as \Delta K", fracture.stress_intensity(Y, s, a_crit))
    q.say("The crack's growth in that cycle is:")
    rate = q.step("rate as g", fracture.growth_rate(C, delta_K, m, unit("MPa*m^0.5")))
    q.prompt("Find the largest crack that the part may have when it enters service.")
    q.say("""At any smaller size, $da/dN = g(a/a_c)^{m/2}$. Separate the variables, and integrate
        back from the critical size over the required life.""")
    a_initial = q.ask("a_initial as a_0", fracture.initial_crack(a_crit, rate, Nc, m))
    q.result_figure(history)
    q.prompt("Find the least proof stress that assures the required life.")
    q.say("The test must break any part whose crack is larger than that.")
    breaking = fracture.fracture_stress(Kc, Y, a_initial)
    proof = q.ask(r"sigma_proof as \sigma_p", breaking, positive="tension")
q.require(a_crit < 80 * unit("mm"), a_initial > 2 * unit("mm"))
q.require(proof > 1.15 * s, proof < 0.85 * sigma_y)

q.relation(proof, s * sqrt(a_crit / a_initial))  # both cracks are at the same toughness
