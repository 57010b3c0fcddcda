"""An author's wrong sketches, and how two of them make one that has both faults."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING

from marker.questions.authoring.kept_figures import drawn
from marker.questions.authoring.loaded import Drawer
from marker.questions.graph.model import AuthorError
from marker.questions.graph.variant import Values

if TYPE_CHECKING:
    from marker.drawing import Figure
    from marker.solver.piecewise import Piecewise


@dataclass(frozen=True, eq=False)
class _Distorted:
    draw: Drawer
    change: "Callable[[Piecewise], Piecewise]"

    def __call__(self, values: Values) -> "Figure":
        from marker import drawing

        plot = drawn(self.draw, values).plot
        if plot is None:
            raise AuthorError("only a level beam's shear or moment diagram can be distorted.")
        diagram = drawing.shear_diagram if plot.kind == "shear" else drawing.moment_diagram
        return diagram(plot.structure, plot.units, values=False, curves=self.change(plot.curve))


def distorted(draw: Drawer, change: "Callable[[Piecewise], Piecewise]") -> Drawer:
    """A wrong sketch: a level beam's shear or moment diagram with its curve changed."""
    return _Distorted(draw, change)


def with_both_faults(right: Drawer, first: Drawer, second: Drawer) -> Drawer:
    return lambda values: _combined(right, first, second, values)(values)


def _combined(right: Drawer, first: Drawer, second: Drawer, values: Values) -> Drawer:
    """A distortion of the right diagram is applied to the other sketch.

    Two partials of one function pool their keywords, unless they disagree about one.
    """
    for outer, inner in ((second, first), (first, second)):
        if isinstance(outer, _Distorted) and (
            outer.draw is right or drawn(outer.draw, values) == drawn(right, values)
        ):
            return replace(outer, draw=inner)
    if isinstance(first, partial) and isinstance(second, partial):
        keywords = first.keywords | second.keywords
        agreed = all(keywords[name] is value for name, value in first.keywords.items())
        if agreed and first.func is second.func and not (first.args or second.args):
            return partial(first.func, **keywords)
    raise AuthorError("these two wrong sketches cannot be drawn as one.")
