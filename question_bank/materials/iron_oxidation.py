"""After Part IA 2007, Q12."""

from marker import drawing
from marker.authoring import Question, Values, between
from marker.solver import oxidation

question = q = Question("Parabolic oxidation of iron", topics=["materials"], level=2)

rates = between(1e-8, 9.5e-8, step=5e-9)
kp = q.given("kp as k_p", "kg^2/(m^4*s)", original=2e-8, draw=rates)
t = q.given("t", "day", original=365, draw=between(60, 900, step=10))
rho = q.given("rho", "kg/m^3", original=7870)
A_Fe = q.given(r"A_Fe as A_\mathrm{Fe}", original=56)
A_O = q.given(r"A_O as A_\mathrm{O}", original=16)
q.units("kg/m^2", "s", "mm")


def history(v: Values) -> drawing.Figure:
    day = 86400
    curve = drawing.Curve.of(lambda days: 1e3 * v.changed(t=days * day)[depth], 0, v[t] / day)
    return drawing.graph(curve, x_label="time (days)", y_label="depth lost (mm)")


q.text(r"""One face of a thick iron plate is exposed to hot air, at a constant temperature, for a
    time [[t=]]. It forms a scale of FeO, all of which stays attached. The gain in mass per unit
    area, $\Delta m$, obeys $(\Delta m)^2 = k_p t$, where [[kp=]]. The density of iron is [[rho=]],
    and the relative atomic masses of iron and oxygen are [[A_Fe=]] and [[A_O=]].""")

with q.part("a"):
    q.say(r"The rate constant is per second, and the time is $[[t:]] \times 24 \times 3600$ s.")
    seconds = q.step("seconds as t", t, working=False)
    q.prompt("Find the plate's gain in mass per unit area.", name="gain in mass")
    q.say("The law gives the square of the gain, so take the square root.")
    gain = q.ask(r"mass_gain as \Delta m", oxidation.mass_gain(kp, seconds))

with q.part("b"):
    q.prompt("Find the mass of iron that is oxidised per unit area.", name="mass of iron oxidised")
    q.hint("The iron stays on the plate, in the scale. What makes the plate heavier?")
    q.say(r"""The iron stays on the plate, so the gain is all oxygen. The reaction is
        $\mathrm{Fe} + \mathrm{O} \to \mathrm{FeO}$, so oxygen and iron combine in the ratio of
        their atomic masses, [[A_O]] to [[A_Fe]].""")
    loss = q.ask(r"metal_loss as m_\mathrm{Fe}", oxidation.metal_loss(gain, A_Fe, A_O))

with q.part("c"):
    q.prompt("Find the depth of iron that is lost.", name="depth of iron lost")
    q.say(r"A layer of iron of depth $x$ has a mass $\rho x$ per unit area.")
    depth = q.ask("thickness_loss as x", oxidation.thickness_loss(loss, rho))
    q.explain("""Half of this depth is lost in the first quarter of the time. The loss slows as the
        scale thickens, because ions must diffuse further through it.""")
    q.result_figure(history)
