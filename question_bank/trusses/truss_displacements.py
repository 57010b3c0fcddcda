"""After Part IA 2007, Q2."""

from marker import drawing
from marker.authoring import Expr, Question, Values, at, between, one_of, unit
from marker.solver import Analysis, analyse, statics
from marker.solver.scalar import surd_like
from marker.solver.structure import Extension, Pin, PointLoad, Roller, Structure, bars
from marker.solver.virtual_work import truss_displacement

question = q = Question(
    "Forces and displacements in a truss",
    topics=["trusses", "statics", "virtual work"],
    keywords=["method of sections", "unit load method"],
    level=3,
    after=["truss-deflection", "truss-joints", "truss-sections"],
)

W, L = q.symbol("W", "N"), q.symbol("L", "m")
Delta, delta = q.symbol("Delta", "m"), q.symbol("delta", "m")
q.symbol("EA", "N")  # not given, but the rubric recognises an answer that invents it
p = q.given("p", original=1, times=L, draw=one_of(1, 2, 3, 4))
d = q.given("d", original=1, times=L, draw=one_of(1, 2, 3, 4))
P = q.given("P", original=1, times=W, draw=one_of(1, 3, 6))
q.require(p <= 1.5 * d, d <= 1.5 * p, (abs(p - d) > 0) | (d <= L))
q.terms(W)


def change(name: str, original: float, times: Expr) -> Expr:
    """A bar's extension (e) or shortening (s), as "e_bc"; a 2 marks those of the last part."""
    draw = one_of(1, 3) if name[2:4] in ("bg", "ch") else between(0.5, 3, step=0.5)
    symbol = f"{name[0]}_{{{name[2:4].upper()}}}"
    return q.given(f"{name} as {symbol}", original=original, times=times, draw=draw)


e_bc, s_bg = change("e_bc", 1, Delta), change("s_bg", 1, Delta / surd_like(2, Delta))
s_gh, e_cg = change("s_gh", 2, Delta), change("e_cg", 0.5, Delta)
e_cg2, s_ch2 = change("e_cg2", 0.5, delta), change("s_ch2", 1, delta / surd_like(2, delta))
e_cd2, e_dh2 = change("e_cd2", 1, delta), change("e_dh2", 0.5, delta)
s_gh2 = change("s_gh2", 2, delta)


def truss(v: Values) -> Structure:
    lower, upper = "A-B-C-D-C′-B′-F", "J-G-H-G′-J′"
    joints = {name: (i * v[p], 0.0) for i, name in enumerate(lower.split("-"))}
    joints |= {name: (i * v[p], v[d]) for i, name in enumerate(upper.split("-"), 1)}
    members = bars(f"{lower} {upper} A-J-B-G-C-H-C′-G′-B′-J′-F D-H", EA=1)
    return Structure(joints, members, [Pin("A"), Roller("F")], [PointLoad("C", down=v[P])])


def strained(v: Values, changes: dict[str, Expr]) -> Analysis:
    loads = (Extension(tuple(bar.split("-")), v[by]) for bar, by in changes.items())
    return analyse(truss(v).with_loads(*loads))


def ask_tension(bar: str, formula: Expr) -> Expr:
    q.prompt(f"Find the force in {bar}, tension positive.", name=f"force in {bar}")
    return q.ask_formula(f"t_{bar.lower()} as T_{{{bar}}}", formula, positive="tension")


def virtual_loads(v: Values) -> drawing.Figure:
    halves = (PointLoad(joint, down=-0.5, label="1/2") for joint in ("G", "G′"))
    loaded = truss(v).with_loads(PointLoad("D", down=1, label="1"), *halves)
    return drawing.structure(loaded, model.units, dimensions=False)


def work_table(scale: Expr, letter: str, *rows: tuple[str, Expr | float, Expr, int]) -> None:
    """Each row names some bars, and gives their virtual tension, extension and number."""
    ones = {"W": unit("N"), **dict.fromkeys(("L", "Delta", "delta"), unit("m"))}
    cells: list[list[str | Expr]] = [
        [names, *(at(each / scale, **ones) for each in (tension * scale, e, count * tension * e))]
        for names, tension, e, count in rows
    ]
    headings = ["Bars", "Tension $T^*$", f"Extension $e/{letter}$", rf"$\sum T^* e/{letter}$"]
    q.result_table(headings, *cells)


q.text("""The light, pin-jointed truss has six panels, each of width [[p=]] and depth [[d=]], and
    is symmetric about HD. It is pinned at A, rests on a roller at F, and carries a load [[P=]] at
    C. All movements are small.""")
model = q.model(truss, drawing.Units.symbolic(length="L", force="W"))

with q.part("a"):
    q.prompt("Find the upward reaction at A.")
    q.say("Take moments about F for the whole truss.")
    r_a = q.ask_formula("r_a as R_A", statics.reaction(6 * p, (P, 4 * p)), positive="up")
    q.prompt("Find the upward reaction at F.")
    q.say("Resolve vertically.")
    r_f = q.ask_formula("r_f as R_F", P - r_a, positive="up")
    q.explain("Cut BC, CG and GH.")
    q.result_figure(model.free_body("ABJG", reactions={"A": "$R_A$"}, actions={"G-C": "$T_{CG}$"}))
    q.hint("Find a cut through CG and two horizontal bars.")
    q.say("Resolve vertically for the part on the left.")
    t_cg = ask_tension("CG", r_a)
    q.say("Take moments about G for that part.")
    t_bc = ask_tension("BC", statics.chord_force(r_a * (2 * p), d))
    q.say("Resolve horizontally for that part.")
    t_gh = ask_tension("GH", -t_bc)
    l = q.step(r"l as \ell", statics.resultant(p, d), "Each diagonal has length:")
    q.result_figure(model.free_body("ABJ", reactions={"A": "$R_A$"}, cuts={"B-G": 0.4 * l}))
    q.say(r"Cut JG, BG and BC, and resolve vertically: $R_A + T_{BG}d/\ell = 0$.")
    t_bg = ask_tension("BG", -statics.diagonal_force(r_a, l, d))

FOUR_BARS = {"B-C": e_bc, "B-G": -s_bg, "G-H": -s_gh, "C-G": e_cg}
with q.part("b"):
    q.text("""Four bars now change length, and no others do. BC lengthens by [[e_bc]] and CG by
        [[e_cg]]. BG shortens by [[s_bg]] and GH by [[s_gh]].""")
    with q.part("i"):
        q.explain("""Use virtual work. A unit load at C causes tensions $T^*$, which are those of
            (a) divided by $P$. A shortening is a negative extension.""")
        forces = {"B-C": t_bc, "B-G": t_bg, "G-H": t_gh, "C-G": t_cg}
        work_table(
            Delta, r"\Delta", *((bar[::2], forces[bar] / P, e, 1) for bar, e in FOUR_BARS.items())
        )
        q.prompt(
            "Find the downward movement of C due to the changes in BC, CG, BG and GH.",
            name="movement of C",
        )
        q.hint("Use virtual work, with the forces that you have found as the equilibrium set.")
        q.say(r"The unit load does work $1 \times v_C$, which equals the sum of the last column.")
        work = truss_displacement((t_bc, e_bc), (t_bg, -s_bg), (t_gh, -s_gh), (t_cg, e_cg))
        defl_c = q.ask_formula(
            "defl_c as v_C", work / P, terms=[Delta], positive="down", working=False
        )
    with q.part("ii"):
        q.prompt("Find the downward movement of D due to the same changes.", name="movement of D")
        q.hint("Which part of the truss keeps its shape?")
        q.say("""None of the four bars is in the part bounded by C, H, J′ and F, so that part turns
            as a rigid body. F stays level; D is three panels from it, and C is four. So
            $v_D = 3v_C/4$.""")
        q.ask_formula(
            "defl_d as v_D", 3 * defl_c / 4, terms=[Delta], positive="down", working=False
        )
        q.result_figure(lambda v: drawing.deflected_shape(strained(v, FOUR_BARS)))

MIRRORED = {"C-G": e_cg2, "C-H": -s_ch2, "C-D": e_cd2, "G-H": -s_gh2, "D-H": e_dh2}
MIRRORED |= {"C′-G′": e_cg2, "C′-H": -s_ch2, "C′-D": e_cd2, "G′-H": -s_gh2}
with q.part("c"):
    q.text("""Starting again from the original truss, DH lengthens by [[e_dh2]], CG by [[e_cg2]]
        and CD by [[e_cd2]], while CH shortens by [[s_ch2]] and GH by [[s_gh2]]. Their mirror
        images about HD change in the same way, and no other bar changes length.""")
    q.explain(r"""Put a unit load down at D, and half a unit up at each of G and G′. These loads
        balance, so there are no reactions, and they do work $v_D - v_G$.""")
    q.result_figure(virtual_loads)
    q.explain(r"""With no reaction at A, the bars to the left of CG carry nothing. Resolve at each
        joint. At G, $T^*_{GH} = 0$ and $T^*_{CG} = 1/2$. At C, $T^*_{CH} = -\ell/(2d)$ vertically,
        and so $T^*_{CD} = p/(2d)$ horizontally. At D, $T^*_{DH} = 1$.""")
    work_table(
        delta,
        r"\delta",
        ("DH", 1, e_dh2, 1),
        ("CG, C′G′", 0.5, e_cg2, 2),
        ("CD, C′D", p / (2 * d), e_cd2, 2),
        ("CH, C′H", -l / (2 * d), -s_ch2, 2),
        ("GH, G′H", 0, -s_gh2, 2),
    )
    q.prompt(
        """By a displacement diagram or by virtual work, find how far the symmetric changes
        move D down relative to G.""",
        name="movement of D relative to G",
    )
    q.hint("""Choose virtual loads that balance and are symmetric. A displacement diagram should
        start from HD, which stays vertical.""")
    q.say("Add the last column, which counts both bars of each pair.")
    relative = e_dh2 + e_cg2 + truss_displacement((p / d, e_cd2), (l / d, s_ch2))
    q.ask_formula(
        "defl_d_rel_g as v_D - v_G", relative, terms=[delta], positive="down", working=False
    )
    q.result_figure(lambda v: drawing.deflected_shape(strained(v, MIRRORED)))

q.relation(t_cg, P - r_f)  # the part on the right, vertically
q.relation(t_bc * d, r_f * 4 * p)  # that part, about G
q.relation(t_gh * d, -r_f * 4 * p)  # that part, about C
q.relation(t_bg * d / l, -t_cg)  # joint G, vertically
q.relation(t_bg * d / l, r_f - P)  # the right of a cut through JG, BG and BC


@model.check
def by_analysis(loaded: Analysis, v: Values) -> dict[str, float]:
    four, mirrored = strained(v, FOUR_BARS), strained(v, MIRRORED)
    return {
        **{f"r_{joint.lower()}": loaded.reaction(joint).y for joint in "AF"},
        **{f"t_{b.lower()}": loaded.tension(b[0], b[1]) for b in ("CG", "BC", "GH", "BG")},
        **{f"defl_{joint.lower()}": -four.displacement(joint).y for joint in "CD"},
        "defl_d_rel_g": mirrored.displacement("G").y - mirrored.displacement("D").y,
    }
