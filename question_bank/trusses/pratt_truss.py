"""After a Part IA revision paper, Q2."""

from marker import drawing
from marker.authoring import Expr, Question, Values, at, between, one_of, unit
from marker.solver import Analysis, Pin, PointLoad, Roller, Structure, analyse, bars, statics
from marker.solver.virtual_work import extension, truss_displacement

question = q = Question(
    "Deflections of a Pratt truss",
    topics=["trusses", "virtual work", "deflection"],
    keywords=["method of sections", "method of joints", "unit load method"],
    level=3,
    after=["truss-deflection", "truss-joints", "truss-sections"],
)

W, L, EA = q.symbol("W", "N"), q.symbol("L", "m"), q.symbol("EA", "N")
a = q.given("a", original=1, times=L, draw=between(1, 4, step=1))
h = q.given("h", original=1, times=L, draw=between(1, 4, step=1))
P = q.given("P", original=1, times=W, draw=one_of(1, 2, 4))
EAc = q.given("EAc", original=1, times=EA, draw=one_of(1, 2, 3, 4))
EAd = q.given("EAd", original=1, times=EA, draw=one_of(1, 2))
q.require(a <= 2 * h, h <= 1.5 * a, EAd <= EAc)
q.require((abs(a - h) * abs(a - 2 * h) > 0) | (h <= L))  # the proportions are in lowest terms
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


def multiple(formula: Expr, of: Expr) -> Expr:
    """As a plain number, for a table."""
    return at(formula / of, W=unit("N"), L=unit("m"), EA=unit("N"))


def work_table(*rows: tuple[str, Expr, Expr | int]) -> None:
    """Each row names some bars, and gives their extension and the sum of their unit tensions."""
    cells: list[list[str | Expr]] = [
        [names, multiple(e, W * L / EA), multiple(t * W, W), multiple(t * e, W * L / EA)]
        for names, e, t in rows
    ]
    q.result_table(["Bars", "$e$ ($WL/EA$)", r"$\sum T^*$", r"$e \sum T^*$ ($WL/EA$)"], *cells)


def ask_tension(bar: str, formula: Expr | int) -> Expr:
    q.prompt(f"Find the tension in {bar}.")
    return q.ask_formula(f"t_{bar.lower()} as T_{{{bar}}}", formula, terms=[W], positive="tension")


q.text("""The pin-jointed truss has four panels, each of width [[a=]] and height [[h=]]. It is
    pinned at A, rests on a roller at G and carries a load [[P=]] at J. The bars are light and
    elastic, and do not buckle. Tension and extension are positive.""")
q.table(
    ["Bars", "Horizontal", "Diagonal", "Vertical"],
    ["Axial stiffness", "[[EAc]]", "[[EAd]]", "$EA$"],
)
model = q.model(truss, UNITS)

with q.part("a"):
    R = q.step("R", P / 2, "The truss and its load are symmetric, so each support carries:")
    q.say("Resolve vertically at A. The posts CK, EH and FG carry the same.")
    t_ab = ask_tension("AB", -R)
    q.explain("Cut through the first panel.")
    q.result_figure(model.free_body("AB", reactions={"A": "$R$"}))
    q.say("Take moments about K for the part left of the cut. EF carries the same.")
    t_bc = ask_tension("BC", -statics.chord_force(R * a, h))
    q.explain("Cut through the second panel.")
    q.result_figure(model.free_body("ABCK", reactions={"A": "$R$"}))
    q.say("Take moments about J for the part left of the cut. DE carries the same.")
    t_cd = ask_tension("CD", -statics.chord_force(2 * R * a, h))
    q.say("With the same cut, take moments about C. HJ carries the same.")
    t_kj = ask_tension("KJ", statics.chord_force(R * a, h))
    l = q.step(r"l as \ell", statics.resultant(a, h), "Each diagonal has length:")
    q.say(r"""Resolve vertically at the first cut, where only BK slopes: $T_{BK}h/\ell = R$. CJ, EJ
        and FH carry the same.""")
    t_bk = ask_tension("BK", statics.diagonal_force(R, l, h))
    q.say("""Resolve horizontally at A, where the reaction is vertical. GH and DJ also carry
        nothing, as joints G and D show.""")
    ask_tension("AK", 0)
    q.prompt("Find the extension of BK.")
    q.say("Multiply its tension by its own length, and divide by its stiffness, [[EAd=]].")
    e_bk = q.ask_formula("e_bk as e_{BK}", extension(t_bk, l, EAd))

with q.part("b", "Use virtual work."):
    e_ab = q.step("e_ab as e_{AB}", extension(t_ab, h, EA))
    e_bc = q.step("e_bc as e_{BC}", extension(t_bc, a, EAc))
    e_cd = q.step("e_cd as e_{CD}", extension(t_cd, a, EAc))
    e_kj = q.step("e_kj as e_{KJ}", extension(t_kj, a, EAc))
    # The bars, their tension, length, stiffness and extension, and the sums of their tensions
    # under a unit load at J and at C.
    GROUPS: list[tuple[str, Expr, Expr, Expr, Expr, Expr | int, Expr | int]] = [
        ("AB, CK, EH, FG", t_ab, h, EA, e_ab, -2, -2),
        ("BC, EF", t_bc, a, EAc, e_bc, -a / h, -a / h),
        ("CD, DE", t_cd, a, EAc, e_cd, -2 * a / h, -a / h),
        ("KJ, HJ", t_kj, a, EAc, e_kj, a / h, a / h),
        ("BK, CJ, EJ, FH", t_bk, l, EAd, e_bk, 2 * l / h, l / h),
    ]
    q.explain(r"""A bar's extension $e$ is its tension times its length, over its stiffness. If a
        unit load at a joint causes tensions $T^*$, that joint deflects by $\sum T^* e$.""")
    SCALES = (W, L, EA, W * L / EA)
    ROWS: list[list[str | Expr]] = [[row[0], *map(multiple, row[1:5], SCALES)] for row in GROUPS]
    q.result_table(
        ["Bars", "Tension ($W$)", "Length ($L$)", "Stiffness ($EA$)", "$e$ ($WL/EA$)"], *ROWS
    )
    with q.part("i"):
        q.explain("""A unit load at J gives the real tensions divided by $P$. Add them for each
            group of bars that have the same extension.""")
        q.result_figure(lambda v: unit_tensions(v, "J"))
        work_table(*((row[0], row[4], row[5]) for row in GROUPS))
        half = truss_displacement((t_bc, e_bc), (t_cd, e_cd), (t_kj, e_kj))
        chords = q.step(r"chords as \delta_1", 2 * half / P)
        web = q.step(r"web as \delta_2", 4 * truss_displacement((t_ab, e_ab), (t_bk, e_bk)) / P)
        q.prompt("Find the downward deflection of J.")
        q.hint("Put a unit load at J. Multiply each bar's tension by its real extension, and add.")
        q.say("The deflection is the sum of the last column.")
        delta_j = q.ask_formula(
            r"delta_j as \delta_J", chords + web, positive="down", working=False
        )
    with q.part("ii"):
        q.explain("""A unit load at C gives reactions of 3/4 at A and 1/4 at G. The same cuts as in
            (a) give these tensions. They are not symmetric, so both halves must be counted.""")
        q.result_figure(lambda v: unit_tensions(v, "C"))
        work_table(*((row[0], row[4], row[6]) for row in GROUPS))
        q.prompt("Find the downward deflection of C.")
        q.hint("The real extensions are as before, but the unit load is now off centre.")
        q.say("Again, add the last column.")
        work = truss_displacement((l / h, e_bk), (a / h, e_kj - e_bc - e_cd)) - 2 * e_ab
        q.ask_formula(r"delta_c as \delta_C", work, positive="down", working=False)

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
