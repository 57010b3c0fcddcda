"""A shear or moment diagram as an item: the right one, the likely wrong ones, and its table."""

from collections.abc import Callable
from functools import partial

from marker import drawing, solver
from marker.drawing.figures.distortions import bowed, levelled, ramped
from marker.notation.formulas.expr import Expr
from marker.questions.derived.bodies import Unknown, reactions
from marker.questions.derived.layout import ZERO, Member
from marker.questions.derived.mistakes import Rubric
from marker.questions.derived.statics import Case
from marker.questions.derived.writer import FORCE, MOMENT, PURE
from marker.questions.graph.model import Item
from marker.questions.graph.variant import Values
from marker.solver.free_body import free_body
from marker.solver.piecewise import Piecewise
from marker.solver.results import Reaction

Change = Callable[[Piecewise], Piecewise]
_SIDE = {
    "M": (
        "The diagram goes on the tension side, and yours is on the other.",
        "drew the moment on the wrong side",
    ),
    "S": (
        "Your signs are reversed: the shear force is the net upward force to the left.",
        "reversed the sign of the shear force",
    ),
}
# Under no spread load, a uniform one and a varying one.
_CURVES = {"M": ("straight", "parabola", "cubic"), "S": ("level", "sloping", "parabola")}
# For each kind: a change, whether it needs a spread load, and what is said of it.
_SHAPES: dict[str, dict[str, tuple[Change, bool, str, str]]] = {
    "M": {
        "curvature_reversed": (
            drawing.curvature_reversed,
            True,
            "Under a spread load the diagram bulges in the direction of the load.",
            "curved the moment diagram the wrong way",
        ),
        "curved_without_load": (
            bowed,
            False,
            "Where there is no spread load, the moment diagram is straight.",
            "curved the moment diagram where there is no load",
        ),
    },
    "S": {
        "level_under_load": (
            levelled,
            True,
            "Under a spread load the shear force changes steadily, and not in a step.",
            "drew the shear force level under a spread load",
        ),
        "sloped_without_load": (
            ramped,
            False,
            "Where there is no spread load, the shear force is constant.",
            "sloped the shear force where there is no load",
        ),
    },
}


def ask_diagram(case: Case, item: Item, kind: str) -> Rubric:
    layout, writer, q = case.equilibrium.layout, case.writer, case.writer.q
    held = [each for each in reactions(layout) if each.kind != "H" or layout.kind != "beam"]
    rows = _moments(case) if kind == "M" else _shears(case, held)
    found = dict(zip(held, case.values(held), strict=True)) if layout.kind == "beam" else {}
    draw = partial(_draw, case=case, kind=kind, held=found)  # by name, so that faults combine
    wrong = {"wrong_side": partial(draw, flip=drawing.wrong_side)}
    mistakes = {
        "wrong_side": dict(zip(("student", "examiner"), _SIDE[kind], strict=True))
        | {"credit": "50%"}
    }
    loaded = {  # a part that carries nothing has no shape to get wrong
        bool(layout.spread_on(member))
        for member, ends in rows.items()
        if layout.spread_on(member) or any(abs(writer.samples.values(e)[0]) > 1e-9 for e in ends)
    }
    for name, (change, needs_load, student, examiner) in _SHAPES[kind].items():
        if needs_load in loaded:
            wrong[name] = partial(draw, reshape=change)
            mistakes[name] = {"student": student, "examiner": examiner}
    unit = MOMENT if kind == "M" else FORCE
    writer.table(
        [("Part", PURE), ("At its start", unit), ("At its end", unit), ("Shape", PURE)],
        [
            [f"{m.start} to {m.end}", *ends, _CURVES[kind][_degree(case, m)]]
            for m, ends in rows.items()
        ],
    )
    writer.effort += 0.3 * len(rows)
    q.prompt(item.prompt, item.name)
    q.hint(item.hint)
    q.ask_diagram(item.id, draw, say="", wrong=wrong)
    q.result_figure(partial(draw, values=True))
    return {name: fields | {"sketch": name} for name, fields in mistakes.items()}


def _moments(case: Case) -> dict[Member, tuple[Expr, Expr]]:
    layout = case.equilibrium.layout
    rows = case.end_moments(layout.beams, shown=True)
    sense = "sagging positive"
    if layout.kind != "beam":
        sense = "tension on the right positive, as you go from each part's start to its end"
    case.writer.q.explain(f"Collect the moments at the joints, with {sense}.")
    return rows


def _shears(case: Case, held: list[Unknown]) -> dict[Member, tuple[Expr, Expr]]:
    beams = case.equilibrium.layout.beams
    case.find_all(held, drawn=True)
    ends = case.values([Unknown("S", joint, member) for member in beams for joint in member[:2]])
    case.writer.q.explain("Work along from one end, adding up the forces across the member.")
    return dict(zip(beams, zip(ends[::2], ends[1::2], strict=True), strict=True))


def _degree(case: Case, member: Member) -> int:
    first, last = (
        case.equilibrium.geometry.pressure(member, end, case.loads) for end in member[:2]
    )
    return 2 if first != last else int(first != ZERO)


def _draw(
    v: Values,
    case: Case,
    kind: str,
    held: dict[Unknown, Expr],
    flip: Change | None = None,
    reshape: Change | None = None,
    values: bool = False,
) -> drawing.Figure:
    """A level beam's is drawn from the reactions, so that a student's own are followed through."""
    layout, figures = case.equilibrium.layout, case.figures
    model = figures.model(v)
    if layout.kind == "beam":
        forces = {
            joint: Reaction(0, *(v[held.get(Unknown(each, joint), ZERO)] for each in "VC"))
            for joint in layout.supports
        }
        result: solver.Statics = free_body(model, forces)
        paths = [tuple(layout.joints)]
    else:
        result, paths = solver.analyse(model), _paths(case)
    curves = {
        "-".join(path): (result.moment if kind == "M" else result.shear)(*path) for path in paths
    }
    for change in filter(None, (reshape, flip)):
        curves = {path: change(curve) for path, curve in curves.items()}
    diagram = drawing.moment_diagram if kind == "M" else drawing.shear_diagram
    units = figures.units
    return diagram(model, units or drawing.Units(), values and units is not None, curves=curves)


def _paths(case: Case) -> list[tuple[str, ...]]:
    paths: list[tuple[str, ...]] = []
    for member in case.equilibrium.layout.beams:
        if paths and paths[-1][-1] == member.start:
            paths[-1] += (member.end,)
        else:
            paths.append(member[:2])
    return paths
