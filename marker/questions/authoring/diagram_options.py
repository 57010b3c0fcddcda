"""The lettered options of a diagram item: the right one, and those that mistakes would give."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from marker.errors import InputError
from marker.questions.authoring.draws import shuffled
from marker.questions.authoring.loaded import Drawer, LoadedQuestion
from marker.questions.graph.model import AuthorError
from marker.questions.graph.variant import RIGHT, Values, Variant, figure_values
from marker.questions.rubrics.scheme import Scheme

if TYPE_CHECKING:
    from marker.drawing import Figure
    from marker.solver.piecewise import Piecewise

MOST_OPTIONS = 6


def distorted(draw: Drawer, change: "Callable[[Piecewise], Piecewise]") -> Drawer:
    """A wrong sketch: a level beam's shear or moment diagram with its curve changed."""

    def redraw(values: Values) -> "Figure":
        from marker import drawing

        plot = draw(values).plot
        if plot is None:
            raise AuthorError("only a level beam's shear or moment diagram can be distorted.")
        diagram = drawing.shear_diagram if plot.kind == "shear" else drawing.moment_diagram
        return diagram(plot.structure, plot.units, values=False, curves=change(plot.curve))

    return redraw


def option_figure(
    loaded: LoadedQuestion, scheme: Scheme, variant: Variant, item: str, name: str
) -> "Figure":
    """The right diagram, or the one that the named mistake gives."""
    mistake = scheme.mistake(item, name)
    if mistake is None and name != RIGHT:
        message = f"{item} was issued with a diagram for the mistake '{name}'. Put that back in."
        raise InputError(message, f"the rubric of {loaded.graph.id}")
    if mistake is None:
        return loaded.figure(item, figure_values(variant))
    drawer = f"{item}.{mistake.sketch}" if mistake.sketch else item
    return loaded.figure(drawer, figure_values(variant, mistake.changes))


def choose_options(
    loaded: LoadedQuestion,
    scheme: Scheme,
    variant: Variant,
    keys: tuple[str, ...],
    kept: Mapping[str, tuple[str, ...]],
) -> dict[str, tuple[str, ...]]:
    """For each diagram item, options that all look different, in an order fixed by `keys`."""
    options = {}
    for item in loaded.graph.items.values():
        if item.kind != "diagram":
            continue
        if item.id in kept:
            options[item.id] = kept[item.id]
            continue
        from marker.drawing import visibly_different

        chosen: dict[str, Figure] = {}
        for name in (RIGHT, *(mistake.name for mistake in scheme.rules[item.id].mistakes)):
            figure = option_figure(loaded, scheme, variant, item.id, name)
            if all(
                figure.description != other.description and visibly_different(figure, other)
                for other in chosen.values()
            ):
                chosen[name] = figure
            if len(chosen) == MOST_OPTIONS:
                break
        options[item.id] = tuple(shuffled(list(chosen), *keys, loaded.graph.id, item.id))
    return options
