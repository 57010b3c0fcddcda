"""After a Part IA revision paper, Q2."""

from marker import drawing
from marker.authoring import Expr, Question, Values, between
from marker.solver import Analysis, Pin, PointLoad, Roller, Structure, analyse, bars, statics
from marker.solver.virtual_work import extension, truss_displacement

question = q = Question(
    "Deflections of a Pratt truss",
    topics=["trusses", "virtual work", "deflection"],
    keywords=["method of sections", "method of joints", "unit load method"],
)

W, L, EA = q.symbol("W", "N"), q.symbol("L", "m"), q.symbol("EA", "N")
a = q.given("a", original=1, times=L, draw=between(1, 4, step=1))
h = q.given("h", original=1, times=L, draw=between(1, 4, step=1))
P = q.given("P", original=1, times=W, draw=between(1, 12, step=1))
EAc = q.given("EAc", original=1, times=EA, draw=between(1, 6, step=1))
EAd = q.given("EAd", original=1, times=EA, draw=between(1, 3, step=1))
q.require(a <= 2 * h, h <= 1.5 * a, EAd <= EAc)
UNITS = drawing.Units.symbolic(length="L", force="W")
q.terms(W, L, EA)


def truss(v: Values, load: PointLoad | None = None) -> Structure:
    bottom = {name: (i * v[a], 0.0) for i, name in enumerate("AKJHG")}
    top = {name: (i * v[a], v[h]) for i, name in enumerate("BCDEF")}
    members = [
        *bars("A-K-J-H-G B-C-D-E-F", EA=v[EAc]),
        *bars("A-B C-K D-J E-H F-G", EA=v[EA]),
        *bars("B-K C-J-E F-H", EA=v[EAd]),
    ]
    loads = [load or PointLoad("J", down=v[P])]
    return Structure(bottom | top, members, [Pin("A"), Roller("G")], loads)


def unit_tensions(v: Values, joint: str) -> drawing.Figure:
    loaded = truss(v, PointLoad(joint, down=1, label="1"))
    result, ends = analyse(loaded), [(bar.start, bar.end) for bar in loaded.members]
    labels = {"-".join(e): UNITS.label(round(result.tension(*e), 12), "ratio", 3) for e in ends}
    return drawing.structure(loaded, UNITS, dimensions=False, member_labels=labels)


def ask_tension(bar: str, formula: Expr | int) -> Expr:
    q.prompt(f"Find the tension in {bar}.")
    return q.ask_formula(f"t_{bar.lower()} as T_{{{bar}}}", formula, terms=[W], positive="tension")


q.text("""The pin-jointed truss has four panels, each of width [[a=]] and height [[h=]]. It is
    pinned at A, rests on a roller at G and carries a load [[P=]] at J. The axial stiffness is
    [[EAc]] for the horizontal bars, [[EAd]] for the diagonals and $EA$ for the vertical bars.
    The bars are light and elastic, and do not buckle. Tension and extension are positive.""")
model = q.model(truss, UNITS)
q.explain("Write [[EAc=]] for the horizontal bars and [[EAd=]] for the diagonals.")

with q.part("a"):
    R = q.step("R", P / 2, "The truss and its load are symmetric, so each support carries:")
    q.say("Resolve vertically at A. The posts CK, EH and FG carry the same.")
    t_ab = ask_tension("AB", -R)
    q.say("Cut the first panel and take moments about K. EF carries the same.")
    t_bc = ask_tension("BC", -statics.chord_force(R * a, h))
    q.say("Cut the second panel and take moments about J. DE carries the same.")
    t_cd = ask_tension("CD", -statics.chord_force(2 * R * a, h))
    q.say("With the same cut, take moments about C. HJ carries the same.")
    t_kj = ask_tension("KJ", statics.chord_force(R * a, h))
    l = q.step(r"l as \ell", statics.resultant(a, h), "Each diagonal has length:")
    q.say("Only the diagonal can carry a panel's shear. CJ, EJ and FH carry the same.")
    t_bk = ask_tension("BK", statics.diagonal_force(R, l, h))
    q.say("Resolve horizontally at A. Likewise for HG at G, and vertically for DJ at D.")
    ask_tension("AK", 0)
    q.prompt("Find the extension of BK.")
    q.say("Multiply its tension by its own length, and divide by its stiffness.")
    e_bk = q.ask_formula("e_bk as e_{BK}", extension(t_bk, l, EAd))

with q.part("b", "Use virtual work."):
    q.say("Find the other extensions. For AB, CK, EH and FG:")
    e_ab = q.step("e_ab as e_{AB}", extension(t_ab, h, EA))
    e_bc = q.step("e_bc as e_{BC}", extension(t_bc, a, EAc), "For BC and EF:")
    e_cd = q.step("e_cd as e_{CD}", extension(t_cd, a, EAc), "For CD and DE:")
    e_kj = q.step("e_kj as e_{KJ}", extension(t_kj, a, EAc), "For KJ and HJ:")
    with q.part("i"):
        q.explain("A unit load at J gives the real tensions divided by $P$.")
        q.result_figure(lambda v: unit_tensions(v, "J"))
        q.say("Multiply each by the bar's real extension, and add. The horizontal bars give:")
        half = truss_displacement((t_bc, e_bc), (t_cd, e_cd), (t_kj, e_kj))
        chords = q.step(r"chords as \delta_1", 2 * half / P)
        q.say("The four loaded posts and the four diagonals give:")
        web = q.step(r"web as \delta_2", 4 * truss_displacement((t_ab, e_ab), (t_bk, e_bk)) / P)
        q.prompt("Find the downward deflection of J.")
        q.say("By virtual work, the deflection is the sum over all the bars.")
        delta_j = q.ask_formula(r"delta_j as \delta_J", chords + web, positive="down")
    with q.part("ii"):
        q.explain("""A unit load at C gives reactions of 3/4 at A and 1/4 at G, and these tensions.
            They are not symmetric, so the sum must cover the whole truss.""")
        q.result_figure(lambda v: unit_tensions(v, "C"))
        q.prompt("Find the downward deflection of C.")
        q.say(r"""Group the bars that have the same extension. Their tensions under a unit load at C
            add up to $\ell/h$ for the diagonals, $a/h$ for KJ and HJ, $-a/h$ for each pair of top
            bars, and $-2$ for the posts.""")
        work = truss_displacement((l / h, e_bk), (a / h, e_kj - e_bc - e_cd)) - 2 * e_ab
        q.ask_formula(r"delta_c as \delta_C", work, positive="down")

q.relation(t_bk * h / l, -t_ab)  # joint B, vertically
q.relation(t_bk * a / l, -t_bc)  # joint B, horizontally
q.relation(t_kj, t_bk * a / l)  # joint K, horizontally
q.relation(t_kj, -t_bc)  # a cut through BC, CK and KJ
q.relation(t_cd + t_kj, -t_bk * a / l)  # the second panel, horizontally
q.relation(t_cd, t_bc - t_bk * a / l)  # joint C, horizontally
# Virtual work, with the tensions under the unit load found afresh.
q.relation(delta_j, (2 * l * e_bk + a * (e_kj - e_bc - 2 * e_cd)) / h - 2 * e_ab)


@model.check
def by_analysis(result: Analysis, v: Values) -> dict[str, float]:
    asked = ("AB", "BC", "CD", "KJ", "BK", "AK")
    tensions = {f"t_{bar.lower()}": result.tension(bar[0], bar[1]) for bar in asked}
    return tensions | {f"delta_{joint.lower()}": -result.displacement(joint).y for joint in "JC"}
