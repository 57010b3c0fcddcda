"""Shear force and bending moment diagrams, and influence lines."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Literal

from marker.drawing.figures import skeleton
from marker.drawing.figures.ordinates import Labels, MemberRun, Ordinates, runs_along
from marker.drawing.primitives.figure import BeamPlot, Figure
from marker.drawing.primitives.units import Quantity, Units
from marker.errors import InputError
from marker.solver.piecewise import Piecewise
from marker.solver.results import Statics
from marker.solver.structure import Beam, Structure

# One curve along the whole structure, or a curve for each path, such as {"A-B-C": curve}.
Curves = Piecewise | Mapping[str, Piecewise]


def shear_diagram(
    result: Statics | Structure,
    units: Units,
    values: bool = True,
    *,
    curves: Curves | None = None,
    labels: Labels | None = None,
) -> Figure:
    """The shear force, positive above a beam. `curves` are drawn in place of the result's own.

    Without `values` it shows the shape alone, to be printed at half size. `labels` name the values
    at joints, or at distances along the structure, and are shown either way.
    """
    return _diagram("shear", result, units, values, curves, labels or {})


def moment_diagram(
    result: Statics | Structure,
    units: Units,
    values: bool = True,
    *,
    curves: Curves | None = None,
    labels: Labels | None = None,
) -> Figure:
    """The bending moment, on the tension side. The options are those of `shear_diagram`."""
    return _diagram("moment", result, units, values, curves, labels or {})


def influence_line(
    model: Structure,
    curve: Curves,
    units: Units,
    values: bool = True,
    *,
    effect: Literal["force", "moment"] = "moment",
    labels: Labels | None = None,
) -> Figure:
    """An effect of a unit load against the load's position, positive upwards."""
    quantity: Quantity = "length" if effect == "moment" else "ratio"
    ordinates = Ordinates(model, _runs(model, curve), 1j, units, quantity, values, labels or {})
    return _figure(ordinates, "Influence line", "positive upwards")


def _diagram(
    kind: Literal["shear", "moment"],
    result: Statics | Structure,
    units: Units,
    values: bool,
    curves: Curves | None,
    labels: Labels,
) -> Figure:
    model = result if isinstance(result, Structure) else result.structure
    if curves is None:
        if isinstance(result, Structure):
            raise InputError(f"A {kind} diagram needs an analysis, or else `curves` to draw.")
        curve_of = result.shear if kind == "shear" else result.moment
        curves = {"-".join(path): curve_of(*path) for path in _paths(model)}
    runs = _runs(model, curves)
    if kind == "shear":
        ordinates = Ordinates(model, runs, 1j, units, "force", values, labels)
        figure = _figure(ordinates, "Shear force", "")
    else:
        ordinates = Ordinates(model, runs, -1j, units, "moment", values, labels, signed=False)
        figure = _figure(ordinates, "Bending moment", "drawn on the tension side")
    if [run.path for run in runs] == [skeleton.level_path(model)]:
        return replace(figure, plot=BeamPlot(kind, runs[0].curve, model, units))
    return figure


def _paths(model: Structure) -> list[tuple[str, ...]]:
    """Paths that cover every member that bends."""
    if path := skeleton.level_path(model):
        return [path]
    beams = [member for member in model.members if isinstance(member, Beam)]
    if not beams:
        raise InputError("A truss carries no shear or bending, so it has no such diagram.")
    paths = [[beams[0].start, beams[0].end]]
    for before, beam in pairwise(beams):
        if before.end == beam.start:
            paths[-1].append(beam.end)
        else:
            paths.append([beam.start, beam.end])
    return [tuple(path) for path in paths]


def _runs(model: Structure, curves: Curves) -> list[MemberRun]:
    if isinstance(curves, Piecewise):
        return runs_along(model, skeleton.level_path(model), curves)
    return [run for path, c in curves.items() for run in runs_along(model, path.split("-"), c)]


def _figure(ordinates: Ordinates, title: str, convention: str) -> Figure:
    sketch = skeleton.blank_sketch(ordinates.values)
    ordinates.draw(sketch)
    unit = ordinates.units.name(ordinates.quantity) if ordinates.values else ""
    heading = title + (f" ({unit})" if unit else "") + (f", {convention}" if convention else "")
    if ordinates.values:
        sketch.caption(heading)
    return sketch.figure(f"{heading}. {ordinates.describe()}")
