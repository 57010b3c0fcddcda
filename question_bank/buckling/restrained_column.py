"""After Part IIA 3D4 2004, Q4."""

from marker import drawing
from marker.authoring import Question, Values, at, between, floor, pi, root, sqrt
from marker.solver import Beam, Fixed, Pin, PointLoad, Structure, buckling, stability
from marker.solver.frame_buckling import buckle

question = q = Question(
    "No-sway buckling of a restrained column",
    topics=["buckling", "frames"],
    level=3,
    after=["euler-buckling", "continuous-beam"],
)

k, s, c = q.symbol("k", "N*m"), q.symbol("s"), q.symbol("c")
rho = q.symbol("rho")
rB = q.given("rB as r_B", original=1, draw=between(0.25, 3, step=0.25))
rC = q.given("rC as r_C", original=1, draw=between(0.25, 3, step=0.25))
L = q.given("L", "m", original=6, draw=between(4, 8, step=0.5))
EI = q.given("EI", "kN*m^2", original=1500, draw=between(800, 3000, step=100))
q.assume((rB >= 0) & (rC >= 0), "neither beam has a negative stiffness")
q.terms(k, s, c)


def frame(v: Values) -> Structure:
    """With L and the column's EI as 1. The analysis needs a beam to have some stiffness."""
    top, bottom = (max(v[ratio], 1e-9) for ratio in (rB, rC))
    return Structure(
        {"A": (-1, 1), "B": (0, 1), "C": (0, 0), "D": (1, 0)},
        [Beam("A", "B", EI=top), Beam("B", "C", EI=1), Beam("C", "D", EI=bottom)],
        [Pin("A"), Pin("C"), Fixed("D")],
        [PointLoad("B", down=1, label="$P$")],
    )


def figure(v: Values) -> drawing.Figure:
    ratios = {"A-B": v[rB], "B-C": 1, "C-D": v[rC]}
    labels = {name: "$EI$" if r == 1 else f"${r:g}EI$" for name, r in ratios.items()}
    return drawing.structure(frame(v), drawing.Units.symbolic("L"), member_labels=labels)


q.text(r"""Column BC has length $L$ and bending stiffness $EI$, and is rigidly joined to two
    beams of length $L$. Beam AB has stiffness $r_B EI$, with [[rB=]], and is pinned at A. Beam
    CD has stiffness $r_C EI$, with [[rC=]], and is built in at D. Joints B and C can rotate but
    cannot translate. Only the column carries axial load, $P = \rho\pi^2 EI/L^2$, and the frame
    stays elastic and in its plane.

    Write $k = EI/L$. The column's stability functions are its stiffness factor $s$ and its
    carry-over factor $c$. With $u = \pi\sqrt{\rho}$, they are

    $s = \dfrac{u(\sin u - u\cos u)}{2 - 2\cos u - u\sin u}$ and
    $c = \dfrac{u - \sin u}{\sin u - u\cos u}$.""")
q.figure(figure)

with q.part("a"):
    q.text(r"""The moments applied to the joints are $M_B = K_{BB}\theta_B + K_{BC}\theta_C$ and
        $M_C = K_{BC}\theta_B + K_{CC}\theta_C$, with moments and rotations all clockwise
        positive.""")
    q.say("""AB is pinned at its far end, so it resists a unit rotation of B with a moment
        $3r_B EI/L = n_B k$, where:""")
    at_b = q.step("restraint_b as n_B", 3 * rB)
    q.prompt("Find $K_{BB}$.", name="rotational stiffness at B")
    q.say(
        "Turn B through a unit angle with C held. The column needs $ks$, and the beam adds to it."
    )
    k_bb = q.ask_formula("k_bb as K_{BB}", stability.joint_stiffness(k, s, at_b))
    q.say("""CD is built in at its far end, so it resists a unit rotation of C with a moment
        $4r_C EI/L = n_C k$, where:""")
    at_c = q.step("restraint_c as n_C", 4 * rC)
    q.prompt("Find $K_{CC}$.", name="rotational stiffness at C")
    q.say("Likewise, turn C with B held.")
    k_cc = q.ask_formula("k_cc as K_{CC}", stability.joint_stiffness(k, s, at_c))
    q.prompt("Find $K_{BC}$.", name="stiffness coupling B and C")
    q.hint("Turn B with C held. What moment is needed at C?")
    q.say("Only the column carries moment from one joint to the other: $c$ times its own $ks$.")
    k_bc = q.ask_formula("k_bc as K_{BC}", k * s * c)
    q.prompt("Obtain the equation that holds when the frame buckles.", name="buckling equation")
    q.hint("At buckling the joints can turn with no applied moment.")
    q.say("""The joints can turn with no applied moment when the determinant of the stiffness matrix
        is zero.""")
    condition = q.ask_equation("buckling_equation", (k_bb * k_cc - k_bc**2) / k**2, terms=[s, c])
    u = pi * sqrt(rho)
    determinant = at(condition, s=stability.s(u), c=stability.c(u))
    # s has a pole at 4, the load of a column with fixed ends.
    lowest = root(determinant, rho, 0.1, 4 - 1e-9)
    q.explain(r"""The lowest root lies between the values for pinned ends, $\rho = 1$, and fixed
        ends, $\rho = 4$. The frame is stable while $f = (K_{BB}K_{CC} - K_{BC}^2)/k^2$ is
        positive.""")
    below = floor(10 * lowest) / 10
    with q.when((lowest > 1.1) & (lowest < 3.9)):
        columns = (rho, u, stability.s(u), stability.c(u), determinant)
        trials = ([at(each, rho=tried) for each in columns] for tried in (1, below, below + 0.1))
        q.result_table([r"$\rho$", "$u$", "$s$", "$c$", "$f$"], *trials)
    q.prompt(
        r"Find, by trial, the value of $\rho$ at which the frame buckles.",
        name="critical load ratio ρ",
    )
    q.hint(r"Evaluate $s$ and $c$ at trial values of $\rho$ between 1 and 4, working in radians.")
    q.say("Interpolate where $f$ changes sign. A further trial there refines the root to:")
    rho_cr = q.ask("rho_cr", lowest)
    q.prompt("Find the column's effective length, divided by $L$.", name="effective length ratio")
    q.say(r"""A pin-ended strut of the effective length $L_e$ has the same critical load, so
        $\pi^2 EI/L_e^2 = \rho_\mathrm{cr}\pi^2 EI/L^2$.""")
    le_ratio = q.ask("le_ratio as L_e/L", 1 / sqrt(rho_cr))
    q.result_figure(lambda v: drawing.buckled_shape(buckle(frame(v))))

with q.part("b"):
    q.prompt("Find the elastic critical load if [[L=]] and [[EI=]].")
    q.say(r"Multiply the Euler load of the pin-ended column by $\rho$.")
    load = rho_cr * buckling.euler_load(EI, L)
    p_cr = q.ask(r"p_cr as P_\mathrm{cr}", load, unit="kN", positive="compression")

with q.part("c"):
    q.prompt(
        """A real column fails below its elastic critical load. Explain how the Perry-Robertson
        approach estimates its strength.""",
        name="Perry-Robertson approach",
    )
    q.ask_written("perry_robertson")

q.relation(p_cr, buckling.euler_load(EI, le_ratio * L))


@q.cross_check
def by_analysis(v: Values) -> dict[str, float]:
    return {"p_cr": buckle(frame(v)).load_factor * v[EI / L**2]}
