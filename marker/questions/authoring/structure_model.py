"""A question's structure, from which its diagrams and its cross-check are made."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from marker import solver
from marker.notation.formulas.expr import Name
from marker.questions.authoring.loaded import Drawer
from marker.questions.authoring.steps import Steps
from marker.questions.graph.variant import Values

if TYPE_CHECKING:
    from marker.drawing import Units
    from marker.solver import Analysis, Statics, Structure


@dataclass(frozen=True)
class Model:
    """What `Question.model` returns. Nothing is built or analysed until a variant needs it."""

    question: Steps
    build: "Callable[..., Structure]"
    units: "Units"

    def altered(self, *arguments: Any, **named: Any) -> "Model":
        """The model that `build(v, ...)` gives with these further arguments."""
        return replace(self, build=lambda v: self.build(v, *arguments, **named))

    def analyse(self, v: Values) -> "Analysis":
        """The elastic analysis for one variant."""
        return solver.analyse(self.build(v))

    def layout(self, **options: Any) -> Drawer:
        """The structure, with the options of `drawing.structure`. A member label may be a given."""
        from marker import drawing

        labels = options.pop("member_labels", {})

        def draw(v: Values) -> drawing.Figure:
            shown = {bar: v.label(x) if isinstance(x, Name) else x for bar, x in labels.items()}
            return drawing.structure(self.build(v), self.units, member_labels=shown, **options)

        return draw

    def free_body(self, joints: Collection[str] | None = None, **options: Any) -> Drawer:
        """Part of the structure, with the options of `drawing.free_body`. Cuts may be formulas."""
        from marker import drawing

        cuts = options.pop("cuts", {})
        return lambda v: drawing.free_body(
            self.build(v), self.units, joints, cuts={m: v[x] for m, x in cuts.items()}, **options
        )

    def moments(self, of: "Callable[[Values], Statics] | None" = None, **options: Any) -> Drawer:
        """The moment diagram, with the options of `drawing.moment_diagram`.

        It shows the elastic analysis, unless `of` finds the forces in another way.
        """
        from marker import drawing

        options = {"units": self.units, **options}
        return lambda v: drawing.moment_diagram((of or self.analyse)(v), **options)

    def shears(self, of: "Callable[[Values], Statics] | None" = None, **options: Any) -> Drawer:
        """The shear force diagram. The arguments are those of `moments`."""
        from marker import drawing

        options = {"units": self.units, **options}
        return lambda v: drawing.shear_diagram((of or self.analyse)(v), **options)

    def deflection(self) -> Drawer:
        """The deflected shape."""
        from marker import drawing

        return lambda v: drawing.deflected_shape(self.analyse(v))

    def check(
        self, read: "Callable[[Analysis, Values], Mapping[str, float]]", *, tolerance: float = 1e-6
    ) -> None:
        """A cross-check: `read(result, v)` reads some steps, by name, off the elastic analysis."""
        self.question.cross_check(lambda v: read(self.analyse(v), v), tolerance=tolerance)
