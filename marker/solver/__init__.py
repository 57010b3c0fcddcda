"""Mechanics, one subject to a module. Any consistent units; questions use SI.

The words that describe a structure or a section can be imported from here too.
"""

from importlib import import_module, util
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from marker.solver.elastic import analyse
    from marker.solver.results import Analysis, Statics
    from marker.solver.sections import Section, circle, i_shape, polygon, rectangle
    from marker.solver.structure import (
        Bar,
        Beam,
        Couple,
        Distributed,
        Extension,
        Fixed,
        Load,
        Pin,
        PointLoad,
        Roller,
        SelfWeight,
        Settlement,
        Spring,
        Structure,
        Support,
        Temperature,
        bars,
        beams,
        straight_beam,
    )
    from marker.solver.thin_walled import ThinWalledSection, Wall, straight_walls

__all__ = [
    "Analysis",
    "Bar",
    "Beam",
    "Couple",
    "Distributed",
    "Extension",
    "Fixed",
    "Load",
    "Pin",
    "PointLoad",
    "Roller",
    "Section",
    "SelfWeight",
    "Settlement",
    "Spring",
    "Statics",
    "Structure",
    "Support",
    "Temperature",
    "ThinWalledSection",
    "Wall",
    "analyse",
    "areas",
    "bars",
    "beam_cases",
    "beams",
    "bending",
    "buckling",
    "cables",
    "catalogue",
    "circle",
    "collapse",
    "concrete",
    "cylinders",
    "edges",
    "elastic",
    "elasticity",
    "errors",
    "exact",
    "fracture",
    "frame_buckling",
    "free_body",
    "friction",
    "hardening",
    "i_shape",
    "influence",
    "lateral_buckling",
    "oxidation",
    "piecewise",
    "plastic_hinges",
    "polygon",
    "potential_energy",
    "rectangle",
    "reinforced_sections",
    "results",
    "scalar",
    "sections",
    "shape_factors",
    "stability",
    "statics",
    "straight_beam",
    "straight_walls",
    "stress",
    "structure",
    "thin_walled",
    "timber",
    "unsymmetrical",
    "virtual_work",
    "warping",
    "webs",
    "yield_lines",
]

_MODEL_SUBJECTS = ("structure", "sections", "thin_walled", "results", "elastic")


def __getattr__(name: str) -> Any:
    """A subject is imported when it is first used, so that commands start quickly."""
    if name in __all__:
        if util.find_spec(f"{__name__}.{name}"):
            return import_module(f"{__name__}.{name}")
        for subject in _MODEL_SUBJECTS:
            if word := getattr(import_module(f"{__name__}.{subject}"), name, None):
                return word
    raise AttributeError(f"module 'marker.solver' has no attribute '{name}'")
