"""After Part IB Structures 1996, Q4."""

from functools import partial

from marker import drawing
from marker.authoring import Question, Values, at, between, minimiser, one_of
from marker.solver import yield_lines

question = q = Question(
    "Yield lines in a rectangular plate",
    topics=["plasticity"],
    keywords=["work equation"],
    level=3,
    after=["plastic-collapse"],
)

m, Delta = q.symbol("m", "N"), q.symbol("Delta", "m")
n = q.given("n", original=2, draw=between(1.2, 2.5, step=0.1))
alpha = q.symbol("alpha", within=(n / 10, n), typical=0.5)
best = yield_lines.load_coefficient(n, yield_lines.best_alpha(n))
C = q.given("C", original=40, draw=between(0.86 * best, 0.95 * best, step=1))
lam = q.given("lam", original=1, draw=one_of(1, 1.35, 1.5, 1.6))
W = q.given("W", "kN", original=12, draw=between(10, 90, step=2))
Y = q.given("Y", "N/mm^2", original=355, draw=one_of(235, 275, 355, 460))
LEVERS = "and forks; each branch splits round a corner, which a hogging line cuts off"
q.units("kN*m/m", "mm")


def plate(v: Values, zoom: float = 1) -> tuple[drawing.Sketch, float]:
    """The plate, of width 1, and its length as drawn: extreme shapes would hide the pattern."""
    sketch, length = drawing.Sketch(230, 125, zoom=zoom), min(max(v[n], 1.2), 3)
    sketch.line((0, 0), (0, 1), style="thin")
    sketch.ground((0, 0), (length, 0), "down")
    sketch.ground((length, 0), (length, 1), "right")
    sketch.ground((0, 1), (length, 1), "up")
    return sketch, length


def ridge(v: Values) -> drawing.Figure:
    sketch, length = plate(v)
    fork = (length - 0.7, 0.5)
    sketch.line((0, 0.5), fork, (length, 0))
    sketch.line(fork, (length, 1))
    for name, corner in zip("ABCD", ((0, 0), (length, 0), (length, 1), (0, 1)), strict=True):
        sketch.label(corner, name, (corner[0] - 0.5, corner[1] - 0.5))
    sketch.label((0, 0.5), "E", "left")
    sketch.label(fork, "F", (-1, 2))
    sketch.dimension(fork, (length, 0), label=r"$\alpha L$")
    sketch.dimension((0, 0), (length, 0), label=f"${v.label(n)}L$")
    sketch.dimension((length, 0), (length, 1), label="$L$", side="right")
    return sketch.figure(f"""A plate ABCD, {v.label(n)}L by L, clamped on AB, BC and CD. A yield
        line runs from E, midway along AD, to F, which is alpha L from BC, and forks there to B
        and C.""")


def pattern(
    v: Values, skew: float = 0, fork: float = 0.7, short: float = 0, lever: float = 0.24
) -> drawing.Figure:
    """Branches stop `short` of the corners, or split round a corner `lever`."""
    sketch, length = plate(v, zoom=1.3)
    sketch.line((0, 0.5 - skew), (length - fork, 0.5 + skew))
    for edge, inwards in ((0, 1), (1, -1)) if fork else ():
        split = (length - short - 2.5 * lever * fork, edge + inwards * 1.25 * lever)
        sketch.line((length - fork, 0.5 + skew), split)
        if lever:
            ends = (length - lever, edge), (length, edge + inwards * lever)
            sketch.line(ends[0], split, ends[1])
            sketch.line(*ends, style="dashed")
    way = "at a slant" if skew else "parallel to the long edges"
    end = LEVERS if lever else "and forks to points on the long edges"
    return sketch.figure(
        f"A ridge runs from the free edge {way}, {end if fork else 'to the opposite edge'}."
    )


q.text(r"""A rigid-plastic plate ABCD, $[[n]]L$ long and $L$ wide, is clamped along AB, BC and CD
    and free along AD. It carries a total load $\lambda W$, spread uniformly. Its moment capacity
    per unit length is $m$, in any direction and in both sagging and hogging.""")
q.figure(ridge)

with q.part("a"):
    q.text(r"""In the mechanism shown, the central ridge EF drops by $\Delta$. There are sagging
        yield lines along EF, FB and FC, and hogging lines along the clamped edges.""")
    q.prompt("Find the work done by the load.", name="work done by the load")
    q.hint("The work is the pressure times the volume that the plate sweeps out.")
    q.say(r"""Write $nL$ for the length, so that [[n=]] and the pressure is $\lambda W/(nL^2)$. The
        plate sweeps out a prism along EF, and a pyramid in the last $\alpha L$. Their volume is
        $$\frac{(n - \alpha)L^2\Delta}{2} + \frac{\alpha L^2\Delta}{3} =
        \frac{(3n - \alpha)L^2\Delta}{6}$$ The work is the pressure times this volume.""")
    external = yield_lines.external_work(lam * W, Delta, n, alpha)
    done = q.ask_formula(r"work_external as W_\mathrm{ext}", external, terms=[lam, W, Delta, alpha])
    q.explain("""Each piece turns about its clamped edge. Its sagging lines, projected on that edge,
        are as long as the hogging line there. So it absorbs $2m$ times the length of the edge
        times its rotation.""")
    q.result_table(
        ["Piece", "Edge", "Rotation", "Work"],
        ["ABFE", "$nL$", r"$2\Delta/L$", r"$4nm\Delta$"],
        ["DCFE", "$nL$", r"$2\Delta/L$", r"$4nm\Delta$"],
        ["BCF", "$L$", r"$\Delta/(\alpha L)$", r"$2m\Delta/\alpha$"],
    )
    q.prompt("Find the work absorbed in the yield lines.", name="work in the yield lines")
    q.hint("Project each piece's yield lines on its own axis of rotation.")
    q.say("Add the last column.")
    internal = yield_lines.internal_work(m, Delta, n, alpha)
    absorbed = q.ask_formula(r"work_internal as W_\mathrm{int}", internal, terms=[m, Delta, alpha])
    q.prompt(r"Find the upper bound on $\lambda$ that this mechanism gives.")
    q.say(r"Equate the two works, and solve for $\lambda$.")
    balanced = lam * absorbed / done
    factor = q.ask_formula(r"load_factor as \lambda", balanced, terms=[m, W, alpha], working=False)

with q.part("b"):
    q.say("The best upper bound is the least. From (a):")
    bound = q.step(r"bound as \lambda W/m", factor * W / m, terms=[alpha], working=False)
    thrice, fourfold = (q.value(times * n) for times in (3, 4))
    q.explain(rf"""This is a constant times $({fourfold}\alpha + 1)/({thrice}\alpha - \alpha^2)$. By
        the quotient rule its derivative is zero when
        $${fourfold}({thrice}\alpha - \alpha^2) = ({fourfold}\alpha + 1)({thrice} - 2\alpha)
        \quad\Rightarrow\quad {fourfold}\alpha^2 + 2\alpha - {thrice} = 0$$""")
    q.prompt(
        r"Find the value of $\alpha$ that gives the best bound for the ridge mechanism.",
        name="best value of α",
    )
    q.hint("Set the derivative to zero, or try a few values: the minimum is flat.")
    q.say("The positive root is:")
    alpha_opt = q.ask(r"alpha_opt as \alpha", minimiser(bound, alpha, 0, n))
    q.prompt(
        r"Find the least $\lambda W/m$ for the ridge mechanism, to three significant figures.",
        name="least load for the ridge",
    )
    q.say(r"Put this $\alpha$ back into the bound.")
    q.ask(r"coeff_min as \lambda W/m", at(bound, alpha=alpha_opt))

with q.part("c"):
    q.prompt(
        """Identify the pattern that is also a possible mechanism. Solid lines sag; dashed
        lines and the clamped edges may hog.""",
        name="another possible mechanism",
    )
    q.hint("Find the axis about which each piece turns.")
    q.say("""Each piece must stay plane, so the line between two pieces must pass through the point
        where their axes of rotation meet, or be parallel to both. A slanting ridge breaks this
        rule, and so does a branch that misses its corner. A ridge that runs into BC cannot drop.
        The pattern that works cuts off each corner with a hogging line, which is a new axis.""")
    q.ask_diagram(
        "mechanism",
        pattern,
        wrong={
            "skew": partial(pattern, skew=0.14),
            "short": partial(pattern, short=0.35, lever=0),
            "unforked": partial(pattern, fork=0, short=0),
        },
    )

with q.part("d"):
    q.text(r"""A study of other mechanisms suggests collapse at $\lambda = Cm/W$, with [[C=]]. Use
        this to design a solid steel plate, of yield stress [[Y=]], for [[W=]] and [[lam=]].""")
    q.conclude(
        C,
        at(bound, alpha=alpha_opt),
        above="the study has missed the ridge mechanism, which needs less load",
        below="the study's mechanism needs less load than the ridge, and governs the design",
    )
    q.prompt("Find the moment capacity needed per unit length.", name="moment capacity needed")
    q.say("Rearrange the formula that is given.")
    needed = q.ask("m_required as m", lam * W / C)
    q.prompt("Find the thickness needed.")
    q.say("""In a fully plastic strip of unit width, forces $Yt/2$ act $t/2$ apart, so
        $m = Yt^2/4$.""")
    q.ask("thickness as t", yield_lines.plate_thickness(needed, Y))


@q.cross_check
def by_facets(v: Values) -> dict[str, float]:
    # In a very short plate the best fork is at the free edge, where a facet would lose a side.
    fork = min(v[alpha_opt], v[n] * (1 - 1e-7))
    return {"coeff_min": yield_lines.collapse_load(*yield_lines.ridge_pattern(v[n], 1, fork), m=1)}
