"""Solver models to line drawings, each with a description in words."""

from marker.drawing.figures.cross_sections import reinforced_section, section, thin_walled
from marker.drawing.figures.diagrams import influence_line, moment_diagram, shear_diagram
from marker.drawing.figures.distortions import (
    curvature_reversed,
    step_left_out,
    straightened,
    wrong_side,
)
from marker.drawing.figures.free_bodies import free_body
from marker.drawing.figures.graphs import Curve, graph
from marker.drawing.figures.shapes import buckled_shape, deflected_shape, mechanism
from marker.drawing.figures.stresses import mohr_circle, stress_element
from marker.drawing.figures.structures import structure
from marker.drawing.primitives.figure import BeamPlot, Figure, visibly_different
from marker.drawing.primitives.layout import row, stack
from marker.drawing.primitives.sketch import Sketch
from marker.drawing.primitives.units import Units

__all__ = [
    "BeamPlot",
    "Curve",
    "Figure",
    "Sketch",
    "Units",
    "buckled_shape",
    "curvature_reversed",
    "deflected_shape",
    "free_body",
    "graph",
    "influence_line",
    "mechanism",
    "mohr_circle",
    "moment_diagram",
    "reinforced_section",
    "row",
    "section",
    "shear_diagram",
    "stack",
    "step_left_out",
    "straightened",
    "stress_element",
    "structure",
    "thin_walled",
    "visibly_different",
    "wrong_side",
]
