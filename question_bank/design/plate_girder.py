"""After a structural design paper, Q2."""

from functools import partial

from marker import drawing
from marker.authoring import Question, Values, between, one_of, unit
from marker.solver import beam_cases, bending, buckling, lateral_buckling, plastic_hinges, webs
from marker.solver import thin_walled as thin
from marker.solver.sections import Section, i_shape, rectangle
from marker.solver.thin_walled import ThinWalledSection, straight_walls

question = q = Question(
    "Welded plate girder and box alternative",
    topics=["design", "buckling"],
    level=3,
    after=["beam-stresses", "euler-buckling"],
)

B = q.given("B", "mm", original=500, draw=between(400, 600, step=25))
T = q.given("T", "mm", original=35, draw=one_of(25, 30, 35, 40, 45))
d = q.given("d", "mm", original=1030, draw=between(900, 1400, step=50))
t = q.given("t", "mm", original=10, draw=one_of(10, 12, 14, 16))
L = q.given("L", "m", original=26, draw=between(18 * d, 28 * d, step=1))
fy = q.given("fy", "MPa", original=355, draw=one_of(265, 275, 345, 355, 440))
gm = q.given(r"gm as \gamma_m", original=1.1, draw=one_of(1.05, 1.1, 1.15))
E, G = q.given("E", "GPa", original=210), q.given("G", "GPa", original=81)
aspect = q.given("a_over_d as (a/d)", original=1, draw=one_of(1, 1.2, 1.25, 1.5))
plateau = q.given(r"plateau as \beta", original=0.2)
C, t_box = q.given("C", original=0.88), q.given("t_box as t_b", "mm", original=t / 2)
MPa = unit("MPa")
q.require(B <= 16 * T, d >= 75 * t, d <= 130 * t)
q.units("MPa", "kN*m", "kN", "mm", "cm^4", "cm^3", "mm^2")


def girder(v: Values) -> Section:
    return Section([i_shape(v[d + 2 * T], v[B], v[t], v[T])])


def box(v: Values) -> Section:
    return Section([rectangle(v[B], v[d + 2 * T]).without(rectangle(v[B - 2 * t_box], v[d]))])


def elevation(_: Values, bearing: bool = True, midspan: bool = False) -> drawing.Figure:
    stiffeners = [0.0] * bearing + ([4.2, 5.4] if midspan else [1.2, 2.4])
    over = "with" if bearing else "without"
    near = "midspan" if midspan else "each end"
    sketch = drawing.Sketch(width=300, zoom=1.5)
    sketch.region((-0.6, 0), (12.6, 0), (12.6, 1.5), (-0.6, 1.5), fill="none", style="thin")
    for y in (0, 1.5):
        sketch.line((-0.6, y), (12.6, y))
    for x in (*stiffeners, *(12 - x for x in stiffeners)):
        sketch.line((x, 0), (x, 1.5))
    sketch.support((0, 0), "pin")
    sketch.support((12, 0), "roller")
    return sketch.figure(
        f"A simply supported girder, {over} upright stiffeners over its supports. "
        f"Pairs of stiffeners stand near {near}."
    )


q.text(r"""A welded steel girder is simply supported over [[L=]]. Its two flanges have width [[B=]]
    and thickness [[T=]], and its web has clear depth [[d=]] and thickness [[t=]]. It carries a
    uniform design load, $W$ in all, which includes its own weight and all load factors. Take
    [[fy=]], [[E=]] and [[G=]]. Apply the material factor [[gm=]] to the moment of resistance
    only.""")
q.figure(lambda v: drawing.section(girder(v)))

with q.part("a", "Assume that the section can become fully plastic, and is held laterally."):
    q.prompt("Find the plastic modulus about the major axis.", name="plastic modulus")
    q.say("""Each half of the section yields. About mid-depth, each half of the web has an area
        $td/2$ at a lever arm $d/4$, and each flange has $BT$ at $(d + T)/2$.""")
    Zp = q.ask("z_p as Z_p", bending.girder_plastic_modulus(B, T, d, t))
    q.prompt("Find the design moment of resistance, $M_d$.")
    q.say("This is the plastic moment, reduced by the material factor.")
    M = q.ask("m_resist as M_d", plastic_hinges.design_moment(Zp, fy, gm), positive="sagging")
    q.prompt("Find the greatest total design load, $W$.")
    q.say("The moment is greatest at midspan, where it is $WL/8$.")
    W = q.ask("w_allow as W", beam_cases.simple_uniform_capacity(M, L), positive="down")

with q.part("b"):
    q.text(r"""The girder carries this greatest load, and the web takes all the shear. The web
        yields in shear at $0.6 f_y$. With stiffeners $a$ apart it buckles at a mean shear stress
        $$q_\mathrm{cr} = k\,(1000\,t/d)^2\ \mathrm{MPa},$$ where $k = 0.75 + (d/a)^2$ if
        $a \ge d$, and $k = 1 + 0.75(d/a)^2$ otherwise.""")
    q.prompt("Find the size of the shear force at a support.", name="shear force at a support")
    q.say("Each support carries half of the load.")
    V = q.ask("v_support as V", W / 2)
    q.prompt("Find the mean shear stress in the web at a support.", name="mean shear stress in web")
    q.say("The web, of area $dt$, carries all of this force.")
    tau = q.ask(r"tau_web as \tau", webs.mean_shear_stress(V, d, t))
    q.prompt("Find the shear yield stress.")
    q.say("The rule has no material factor.")
    q_y = q.ask("q_yield as q_y", webs.shear_yield_stress(fy))
    q.conclude(tau, q_y, above="the web yields in shear", below="the web does not yield in shear")
    q.prompt(
        "Find the shear buckling stress with no intermediate stiffeners.",
        name="buckling stress without stiffeners",
    )
    q.say("With no stiffeners $a$ is infinite, so $k = 0.75$.")
    plain = q.ask("q_cr_plain as q_0", webs.unstiffened_buckling_stress(t, d, MPa))
    k = q.step("k", webs.panel_factor(aspect), "Stiffeners at the trial spacing raise $k$.")
    q.prompt(
        "Find the shear buckling stress with stiffeners at a trial spacing $a/d = [[a_over_d]]$.",
        name="buckling stress with stiffeners",
    )
    q.say("The buckling stress rises in proportion.")
    panel = webs.stiffened_buckling_stress(k, t, d, MPa)
    stiffened = q.ask(r"q_cr_stiffened as q_\mathrm{cr}", panel)
    q.prompt(
        "Find the length of bare web that would carry a reaction at the stress $f_y$.",
        name="bearing length",
    )
    q.say("The reaction bears on a strip as wide as the web is thick.")
    bearing_length = q.ask(r"bearing_length as \ell_b", webs.bearing_length(V, t, fy))
    q.prompt(
        "Does the web need intermediate stiffeners to prevent shear buckling?",
        name="need for intermediate stiffeners",
    )
    q.hint("Compare the greatest mean shear stress with the buckling stress of the plain web.")
    q.say("They are needed if the plain web would buckle at the supports.")
    q.ask_choice("stiffeners", {"yes": tau > plain, "no": None}, options=["yes", "no"])
    q.conclude(tau, plain, above="the plain web would buckle", below="the plain web is stable")
    with q.when(tau > plain):
        q.conclude(
            tau, stiffened, above="the trial spacing is too wide", below="the trial spacing will do"
        )
    q.prompt(
        "In any such girder whose web does need stiffening, where should the stiffeners go?",
        name="layout of stiffeners",
    )
    q.say("""Shear is greatest at the ends, so the intermediate stiffeners go there. Each
        reaction is a concentrated force, and needs a bearing stiffener over it.""")
    q.ask_diagram(
        "stiffener_layout",
        elevation,
        wrong={
            "midspan": partial(elevation, midspan=True),
            "no_bearing": partial(elevation, bearing=False),
            "neither": partial(elevation, bearing=False, midspan=True),
        },
    )
    q.prompt(
        "Apart from shear and bearing in the web, what should be checked in the plates and welds?",
        name="checks on plates and welds",
    )
    q.hint("Consider the plates that are in compression, and what joins the web to the flanges.")
    q.ask_written("web_checks")
q.require(tau < 0.95 * stiffened, tau < 0.8 * q_y, abs(tau / plain - 1) > 0.05)

with q.part("c"):
    q.text(r"""Treat the compression flange alone as a pin-ended strut between lateral restraints.
        It keeps its full strength if its slenderness $\lambda$, length over radius of gyration, is
        at most $\beta\lambda_0$, where [[plateau=]] and $\lambda_0$ is the slenderness at which the
        Euler stress equals $f_y$.""")
    q.prompt(r"Find the reference slenderness, $\lambda_0$.")
    q.say(r"The Euler stress is $\pi^2 E/\lambda^2$, which equals $f_y$ at:")
    reference = q.ask("lambda_0", buckling.reference_slenderness(E, fy))
    q.prompt(
        "Find the greatest slenderness at which the flange keeps its full strength.",
        name="greatest slenderness of flange",
    )
    q.say(r"This is the stated fraction of $\lambda_0$.")
    greatest = q.ask("lambda_max", plateau * reference)
    q.prompt(
        "Find the radius of gyration of the flange for lateral buckling.",
        name="flange's radius of gyration",
    )
    q.say("""The web holds the flange vertically, so it bends across its width: $r^2 = I/A =
        (TB^3/12)/(BT)$.""")
    r = q.ask("r_flange as r", bending.rectangle_radius_of_gyration(B))
    q.prompt(
        "Find the greatest spacing of the lateral restraints.", name="spacing of lateral restraints"
    )
    q.say("Slenderness is length over radius of gyration.")
    q.ask("restraint_spacing as L_r", lateral_buckling.restraint_spacing(greatest, r), unit="m")

with q.part("d"):
    q.text(r"""Instead, the web is replaced by two of thickness [[t_box=]], flush with the edges of
        the flanges, and this box is restrained only at its ends. Under uniform moment it buckles
        laterally at $M_1 = (\pi/L)\sqrt{E I_{yy} G J}$, and under uniform load when the midspan
        moment is $M_\mathrm{cr} = M_1/C$, where [[C=]].""")
    q.figure(lambda v: drawing.section(box(v)))
    q.prompt(
        "Find the second moment of area of the box about its minor axis, $I_{yy}$.",
        name="box's minor second moment",
    )
    q.say("The flanges bend about their own centres. The webs need the parallel axis theorem.")
    I_yy = q.ask(
        "i_yy_box as I_{yy}",
        bending.rectangle_second_moment(2 * T, B)
        + bending.parallel_axis(d * t_box**3 / 6, 2 * d * t_box, (B - t_box) / 2),
    )
    enclosed = q.step("A_e", (B - t_box) * (d + T), "The mid-lines of the walls enclose an area:")
    q.say("Round those mid-lines, each wall adds its length over its thickness.")
    circuit = q.step(
        r"circuit as \oint \mathrm{d}s/t", 2 * thin.wall_integral((B - t_box, T), (d + T, t_box))
    )
    q.prompt(
        "Find the torsion constant of the box, $J$, using the mid-lines of its walls.",
        name="box's torsion constant",
    )
    q.say("The box is a closed thin-walled section.")
    J = q.ask("j_box as J", thin.closed_torsion_constant(enclosed, circuit))
    q.prompt("Find the critical uniform moment, $M_1$.")
    q.say("The whole span is unrestrained, and a box gains little from warping stiffness.")
    M_1 = q.ask("m_cr_uniform as M_1", lateral_buckling.critical_moment(L, E, I_yy, G, J))
    q.prompt(
        r"Find the critical midspan moment under uniform load, $M_\mathrm{cr}$.",
        name="critical moment under uniform load",
    )
    q.say("Only midspan carries the full moment, so this loading is less severe.")
    M_cr = q.ask(r"m_cr_udl as M_\mathrm{cr}", lateral_buckling.critical_peak_moment(M_1, C))
    q.prompt(
        r"Find the relative slenderness of the box, taken as $\sqrt{M_d/M_\mathrm{cr}}$.",
        name="box's relative slenderness",
    )
    q.say("The box has the same plastic modulus as the girder, and so the same design moment.")
    q.ask(r"lambda_lt as \bar\lambda_\mathrm{LT}", buckling.relative_slenderness(M, M_cr))
    q.conclude(
        M_cr,
        M,
        above="even with no restraint in the span the box yields before it buckles elastically",
        below="the box too needs restraint in the span",
    )
    q.prompt(
        "Compare the box with the restrained I-section as a practical design.",
        name="comparison of box and I-section",
    )
    q.hint("Weigh lateral stability against what the thinner webs will need.")
    q.ask_written("box_merits")

q.relation(stiffened, plain * k / 0.75)
q.relation(bearing_length, tau * d / fy)  # the same force on the same web


@q.cross_check
def by_analysis(v: Values) -> dict[str, float]:
    x, y = v[B - t_box], v[d + T]
    flanges = [wall for at in (0, y) for wall in straight_walls(v[T], (0, at), (x, at))]
    sides = [wall for at in (0, x) for wall in straight_walls(v[t_box], (at, 0), (at, y))]
    cell = ThinWalledSection([*flanges, *sides])
    return {"z_p": girder(v).plastic_modulus, "i_yy_box": box(v).I.yy, "j_box": cell.J}
