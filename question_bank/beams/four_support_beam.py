"""After Part IA revision paper, Q5."""

from collections.abc import Callable
from operator import add, sub

from marker import drawing
from marker.authoring import Expr, Question, Values, between, distorted, maximum, unit, where
from marker.solver import Statics, analyse, beams, straight_beam
from marker.solver.free_body import free_body
from marker.solver.scalar import Scalar
from marker.solver.structure import Couple, Distributed, Pin, PointLoad, Roller, Structure

question = q = Question(
    "Beam on four supports",
    topics=["beams", "statics"],
    keywords=["free body diagram"],
    level=3,
    after=["beam-diagrams", "reactions"],
)

m, kN = unit("m"), unit("kN")
l = q.given("l", "m", original=10, draw=between(6, 12, step=1))
RA = q.given("RA as R_A", "kN", original=15, draw=between(10, 45, step=5))
RB = q.given("RB as R_B", "kN", original=90, draw=between(40, 150, step=5))
w = q.given("w", "kN/m", original=10, draw=between(6, 24, step=1))
x1 = q.given("x1", "m", original=2, draw=between(1 * m, l / 3, step=1))
x2 = q.given("x2", "m", original=8, draw=between(x1 + 3 * m, l - 1 * m, step=1))
P = q.given("P", "kN", original=100, draw=between(50, 160, step=10))
xp = q.given("xp as x_P", "m", original=15, draw=between(l + 2 * m, 2 * l - 2 * m, step=1))
M0 = q.given("M0", "kN*m", original=50, draw=between(40, 140, step=10))
xm = q.given("xm", "m", original=25, draw=between(2 * l + 2 * m, 3 * l - 2 * m, step=1))
q.assume((x1 >= 0) & (x1 < x2) & (x2 <= 3 * l), "x1 and x2 lie on the beam, in that order")
q.assume((xp >= 0) & (xp <= 3 * l), "the point load lies on the beam, between 0 and 3l")
q.assume((xm >= 0) & (xm <= 3 * l), "the couple lies on the beam, between 0 and 3l")
UNITS = drawing.Units(length="m", force="kN")
q.units("kN", "kN*m", "m")


def beam(v: Values) -> Structure:
    return straight_beam(
        {"A": 0, "B": v[l], "C": v[2 * l], "D": v[3 * l]},
        [Pin("A"), Roller("B"), Roller("C"), Roller("D")],
        [
            Distributed(down=v[w], start=v[x1], end=v[x2]),
            PointLoad(at=v[xp], down=v[P]),
            Couple(at=v[xm], anticlockwise=v[M0]),
        ],
    )


def layout(v: Values) -> drawing.Figure:
    figure = drawing.structure(beam(v), UNITS, reactions={"A": v[RA], "B": v[RB]})
    if any(v[(xm >= cut) & (xm <= cut)] for cut in (l, 2 * l, xp)):
        return drawing.row(figure, captions=["At the couple, give the moment just to its left."])
    return figure


def part(joints: str) -> Callable[[Values], drawing.Figure]:
    """A free body. Its members run from right to left, so that a cut shows hogging."""

    def draw(v: Values) -> drawing.Figure:
        whole = beam(v)
        backwards = Structure(whole.joints, beams("D-C-B-A"), whole.supports, whole.loads)
        actions = {"A-B": ("", "$S$", "$M_B$"), "C-D": ("", "$S$", "$M_C$")}
        reactions = {joint: f"$R_{joint}$" for joint in joints}
        return drawing.free_body(backwards, UNITS, joints, reactions=reactions, actions=actions)

    return draw


def counting(join: Callable[[Expr, Expr], Expr], total: Expr, *terms: tuple[Expr, Expr]) -> Expr:
    """Each term joins the total where its condition holds, so the solution shows no zeros."""
    for acts, term in terms:
        total = where(acts, join(total, term), total)
    return total


def before(a: Expr, b: Expr) -> Scalar:
    """As a < b, but false where the two differ only by rounding."""
    return where(a >= b, 0, 1)


def left_of(x: Expr, resultant: Expr, couple_counts: Expr) -> list[tuple[Expr, Expr]]:
    """The hogging moment of each load about a cut, and when that load is to its left."""
    return [
        (x2 <= x, resultant * (x - xu)),
        ((x1 < x) & before(x, x2), w * (x - x1) ** 2 / 2),
        (xp < x, P * (x - xp)),
        (couple_counts, M0),
    ]


q.text("""A light beam ABCD rests on four supports, [[l=]] apart, each of which can push or pull.
    It carries a uniform load [[w=]] from [[x1=]] to [[x2=]], a point load [[P=]] at [[xp=]] and
    an anticlockwise couple [[M0=]] at [[xm]], all distances being from A. Load cells show upward
    reactions [[RA=]] and [[RB=]].""")
model = q.model(beam, UNITS, figure=layout)

with q.part("a"):
    q.prompt("Find the resultant of the distributed load.", name="resultant of distributed load")
    q.say("The resultant is the intensity times the length that is loaded.")
    U = q.ask("udl_total as U", w * (x2 - x1), positive="down")
    q.explain("The whole beam is a free body, with two unknown reactions.")
    q.result_figure(part("ABCD"))
    q.say("The resultant $U$ acts at the middle of the loaded length, whose distance from A is:")
    xu = q.step("xu as x_U", (x1 + x2) / 2)
    q.hint("About which point does the other unknown reaction have no moment?")
    q.prompt("Find the reaction at C, upwards positive.")
    q.say("Take moments about D for the whole beam, so that the reaction there drops out.")
    about_d = (U * (3 * l - xu) + P * (3 * l - xp) + M0 - 3 * l * RA - 2 * l * RB) / l
    r_c = q.ask("r_c as R_C", about_d, positive="up")
    q.prompt("Find the reaction at D, upwards positive.")
    q.say("Resolve vertically. A negative reaction holds the beam down.")
    r_d = q.ask("r_d as R_D", U + P - RA - RB - r_c, positive="up")

with q.part("b"):
    q.explain("Cut the beam at B, and keep the part to the left.")
    q.result_figure(part("A"))
    q.prompt("Find the bending moment at B, hogging positive.")
    q.say("Take moments about the cut.")
    left_of_b = counting(add, -RA * l, *left_of(l, U, before(xm, l)))
    m_b = q.ask("m_b as M_B", left_of_b, positive="hogging")
    right_of_c = (
        (x1 >= 2 * l, U * (xu - 2 * l)),
        (before(x1, 2 * l) & (x2 > 2 * l), w * (x2 - 2 * l) ** 2 / 2),
        (xp > 2 * l, P * (xp - 2 * l)),
    )
    q.explain("Cut the beam at C, and keep the part to the right.")
    q.result_figure(part("D"))
    q.prompt("Find the bending moment at C, hogging positive.")
    q.say("Take moments about the cut. A couple on this part counts, wherever it acts.")
    about_c = counting(sub, counting(add, -r_d * l, *right_of_c), (xm >= 2 * l, M0))
    m_c = q.ask("m_c as M_C", about_c, positive="hogging")


def forces(v: Values) -> Statics:
    return free_body(beam(v), {"A": v[RA], "B": v[RB], "C": v[r_c]})


def sagging_in_ab(x: Expr) -> Expr:
    """At the couple itself, this is the greater of the two values."""
    couple_counts = before(xm, x) | ((xm <= x) & before(xm, l) & (M0 < 0))
    return counting(sub, RA * x, *left_of(x, w * (x2 - x1), couple_counts))


def place_of_peak() -> Expr:
    no_shear = [where(abs(w) > 0, x1 + force / w, x1) for force in (RA, RA - P)]
    best = 0 * l
    for number, x in enumerate([*no_shear, xp, xm, l]):
        higher = (x > 0) & (x <= l) & (sagging_in_ab(x) > sagging_in_ab(best))
        best = q.step(f"best_{number}", where(higher, x, best))
    return best


def greatest_shear(start: Expr, reactions: Expr) -> Scalar:
    """In one span, given the reactions to its left. It is at an end or beside the point load."""
    end = start + l
    first, last, under = (
        reactions - U * (maximum(x - x1, 0) - maximum(x - x2, 0)) / (x2 - x1)
        for x in (start, end, xp)
    )
    return maximum(
        abs(first - where(xp <= start, P, 0)),
        abs(last - where(xp >= end, 0, P)),
        where((xp <= start) | (xp >= end), 0, maximum(abs(under), abs(under - P))),
    )


def shears_beside(x: Expr) -> tuple[Scalar, Scalar]:
    """Just to the left of a point, and just to its right."""
    ups = ((0 * l, RA), (l, RB), (xp, -P), (2 * l, r_c), (3 * l, r_d))
    spread = w * (maximum(x - x1, 0) - maximum(x - x2, 0))
    left = sum((where(at >= x, 0, force) for at, force in ups), -spread)
    return left, sum((where(at <= x, force, 0) for at, force in ups), -spread)


with q.part("c"):
    shear, moment = model.shears(forces, values=False), model.moments(forces, values=False)
    q.explain("Work from the left. The shear steps at each force, but not at the couple.")
    places = {"A": 0 * l, "B": l, "Point load": xp, "C": 2 * l}
    q.result_table(
        ["Place", ("Shear just to the left", "kN"), ("Shear just to the right", "kN")],
        *([name, *shears_beside(x)] for name, x in places.items()),
        ["D", -r_d, "0"],
    )
    q.prompt(
        """Identify the shear force diagram. Shear is the net upward force to the left of a
        cut.""",
        name="shear force diagram",
    )
    q.say("The shear falls steadily under the uniform load, and is level elsewhere.")
    q.ask_diagram("sfd", shear, wrong={"inverted": distorted(shear, drawing.wrong_side)})
    q.result_figure(model.shears(forces))
    q.prompt(
        "Identify the bending moment diagram, drawn on the tension side.",
        name="bending moment diagram",
    )
    q.say("""The slope of the moment is the shear: a parabola under the uniform load and straight
        elsewhere, with a step at the couple, closing to zero at D.""")
    q.ask_diagram(
        "bmd",
        moment,
        wrong={
            "inverted": distorted(moment, drawing.wrong_side),
            "no_step": distorted(moment, drawing.step_left_out),
        },
    )
    q.result_figure(model.moments(forces))
    place = place_of_peak()
    off_zero = abs(RA - w * (place - x1)) - kN / 10**6
    with q.when(off_zero <= 0):
        q.explain("The moment peaks where the shear is zero, so $R_A - w(x_0 - x_1) = 0$.")
    with q.when(off_zero > 0):
        q.explain("""The moment in AB can peak at an end, at a point load or couple, or where the
            shear is zero. The moments at those places are compared.""")
    q.say("The distance from A to the peak is:")
    x0 = q.step("x0", place)
    q.hint("What is the shear force where the moment is greatest?")
    q.prompt("Find the greatest sagging moment in AB.")
    q.say("Cut the beam at $x_0$ and take moments about the cut for the part to its left.")
    q.ask(r"m_peak_ab as M_\mathrm{peak}", sagging_in_ab(x0), positive="sagging")
    held = counting(add, RA * xp, (xp > l, RB * (xp - l)), (xp > 2 * l, r_c * (xp - 2 * l)))
    q.prompt(
        "Find the bending moment under the point load, sagging positive.",
        name="moment under point load",
    )
    q.say("Cut the beam under $P$ and take moments about the cut for the part to its left.")
    about_load = counting(sub, held, *left_of(xp, U, before(xm, xp)))
    m_p = q.ask("m_under_load as M_P", about_load, positive="sagging")
    q.prompt(
        "Find the greatest magnitude of the shear force anywhere in the beam.",
        name="greatest shear force",
    )
    q.say("The greatest magnitude is read from the shear force diagram, ignoring its sign.")
    greatest = maximum(*map(greatest_shear, (0 * l, l, 2 * l), (RA, RA + RB, U + P - r_d)))
    q.ask(r"shear_max as S_\mathrm{max}", greatest, working=False)
q.require(RA < U - 10 * kN, r_c > 20 * kN, r_c < 250 * kN, abs(r_d) > 8 * kN, m_b > 20 * kN * m)
q.require(abs(m_c) > 20 * kN * m, abs(m_c) < 500 * kN * m)


def hogging_from_right(x: Expr) -> Expr:
    """The moment at a cut, from all that acts to its right."""
    spread = where(x1 >= x, U * (xu - x), w * maximum(x2 - x, 0) ** 2 / 2)
    supports = RB * maximum(l - x, 0) + r_c * maximum(2 * l - x, 0) + r_d * (3 * l - x)
    moment: Expr = spread + P * maximum(xp - x, 0) - where(xm >= x, M0, 0) - supports
    return moment


q.relation(RB * l + 2 * r_c * l + 3 * r_d * l + M0, U * xu + P * xp)  # moments about A
q.relation(r_c * l + 2 * r_d * l + M0, RA * l + U * (xu - l) + P * (xp - l))  # about B
q.relation(r_d * l + M0, 2 * RA * l + RB * l + U * (xu - 2 * l) + P * (xp - 2 * l))  # about C
q.relation(m_b, hogging_from_right(l))
q.relation(m_c + 2 * RA * l + RB * l, counting(add, 0 * M0, *left_of(2 * l, U, before(xm, 2 * l))))
q.relation(m_p, -hogging_from_right(xp))
# Where BC carries the point load alone, its moments follow from one another.
alone, shear_b = (x2 <= l) & (xp > l) & (xp < 2 * l) & (xm > 2 * l), RA + RB - U
q.relation(m_c, where(alone, m_b - shear_b * l + P * (2 * l - xp), m_c))
q.relation(m_p, where(alone, shear_b * (xp - l) - m_b, m_p))
q.relation(m_p, where(alone, (P - shear_b) * (2 * l - xp) - m_c, m_p))
q.relation(m_p, where(alone, ((P * (xp - l) - m_b) * (2 * l - xp) - m_c * (xp - l)) / l, m_p))


@q.cross_check
def by_analysis(v: Values) -> dict[str, float]:
    whole = beam(v)
    loads = [*whole.loads, PointLoad("A", down=-v[RA]), PointLoad("B", down=-v[RB])]
    result = analyse(Structure(whole.joints, whole.members, [Pin("C"), Roller("D")], loads))
    return {
        "r_c": result.reaction("C").y,
        "r_d": result.reaction("D").y,
        "m_b": -result.moment().left(v[l]),
        "m_c": -result.moment().left(v[2 * l]),
        "m_peak_ab": max(result.moment("A", "B").maximum().value, 0),
        "m_under_load": result.moment().left(v[xp]) if v[xp] else 0,
        "shear_max": abs(result.shear().peak().value),
    }
