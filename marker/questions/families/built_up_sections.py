"""Sections that are a stack of rectangles, with the working for their centroid and stiffness."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from marker import drawing
from marker.authoring import Expr, Question, Values
from marker.questions.families.by_hand import ask, middle, near, total
from marker.questions.families.problem import Range
from marker.solver.scalar import Scalar
from marker.solver.sections import Section, rectangle

# The layers of each form, from the bottom up.
FORMS = {
    "T-section": ("web", "flange"),
    "channel": ("webs", "flange"),
    "I-section with unequal flanges": ("narrow", "web", "flange"),
    "I-section with one thick flange": ("thin", "web", "flange"),
    "box with one thick flange": ("thin", "webs", "flange"),
    "box with one wide flange": ("narrow", "webs", "flange"),
    "top-hat section": ("feet", "webs", "narrow"),
    "angle": ("web", "flange"),
    "channel with unequal flanges": ("narrow", "web", "flange"),
    "Z-section with unequal flanges": ("narrow", "web", "flange"),
}
SYMMETRIC, LOPSIDED = tuple(FORMS)[:7], tuple(FORMS)[7:]
METALS = ("steel", "aluminium")
_FOLDED = ("top-hat section",)  # made only of metal
# In mm: the depths of web, then a flange's thickness and a web's as shares of that depth.
MATERIALS = {
    "steel": ((200, 250, 300, 400), 0.08, 0.045),
    "aluminium": ((80, 100, 120), 0.1, 0.06),
    "timber": ((160, 200, 250), 0.25, 0.14),
    "concrete": ((400, 500, 600), 0.25, 0.15),
}


class Part(NamedTuple):
    """A rectangle `b` by `d`, whose underside is at the level `base`.

    `x` is its centre. If there are `two`, the other is at `-x`.
    """

    name: str
    b: Scalar
    d: Scalar
    base: Scalar | None
    x: Scalar
    two: bool

    @property
    def width(self) -> Scalar:
        return 2 * self.b if self.two else self.b

    def above_base(self, height: Scalar) -> Scalar:
        return height if self.base is None else self.base + height


class BuiltUp(NamedTuple):
    """`is_mirrored` turns a lopsided form to face left."""

    form: str
    material: str
    depth: float
    is_inverted: bool
    is_mirrored: bool = False

    @property
    def beam(self) -> str:
        return f"{'an' if self.material == 'aluminium' else 'a'} {self.material} beam"

    @property
    def layers(self) -> tuple[str, ...]:
        return FORMS[self.form][:: -1 if self.is_inverted else 1]

    @property
    def sizes(self) -> dict[str, Range]:
        """Layers are numbered from the bottom. A thin flange is as wide as the other."""
        _, flange, web = MATERIALS[self.material]
        wide = 0.65 if self.form in LOPSIDED else 0.9
        shares = {
            "flange": (wide, flange),
            "thin": (0, 0.55 * flange),
            "narrow": (0.58 * wide, flange),
            "feet": (0.33, 1.3 * flange),
            "web": (1.3 * web, 1),
            "webs": (web, 1),
        }
        return {
            f"{letter}_{n}": near(share * self.depth, "mm", 0.18)
            for n, layer in enumerate(self.layers, 1)
            for letter, share in zip("bd", shares[layer], strict=True)
            if share
        }

    def parts(self, size: Mapping[str, Scalar]) -> list[Part]:
        layers = self.layers
        numbers = {layer: n for n, layer in enumerate(layers, 1)}
        b = {k: size[f"b_{numbers['flange' if k == 'thin' else k]}"] for k in layers}
        depths = [size[f"d_{n}"] for n in numbers.values()]
        x = self._lopsided(b) if self.form in LOPSIDED else self._symmetric(b)
        return [
            Part(
                _name(layer, n == 0, len(layers) > 2), b[layer], depths[n],
                total(depths[:n]) if n else None, x.get(layer, 0), layer in ("webs", "feet"),
            )
            for n, layer in enumerate(layers)
        ]  # fmt: skip

    def _symmetric(self, b: Mapping[str, Scalar]) -> dict[str, Scalar]:
        if "webs" not in b:
            return {}
        outside = b["narrow" if "narrow" in b else "flange"]
        feet = {"feet": (outside + b["feet"]) / 2 - b["webs"]} if "feet" in b else {}
        return {"webs": (outside - b["webs"]) / 2, **feet}

    def _lopsided(self, b: Mapping[str, Scalar]) -> dict[str, Scalar]:
        """From the left-hand edge."""
        if self.form.startswith("Z"):
            left, right = ("flange", "narrow") if self.is_mirrored else ("narrow", "flange")
            beyond = b[left] - b["web"] + b[right] / 2
            return {left: b[left] / 2, "web": b[left] - b["web"] / 2, right: beyond}
        centres = {layer: width / 2 for layer, width in b.items()}
        if self.is_mirrored:
            centres |= {k: b["flange"] - b[k] / 2 for k in b if k != "flange"}
        return centres

    @property
    def typical_parts(self) -> list[Part]:
        return self.parts({name: middle(size) / 1000 for name, size in self.sizes.items()})

    @property
    def typical(self) -> Section:
        return _solid(self.typical_parts, self.material)


def forms_in(material: str, forms: Sequence[str] = SYMMETRIC) -> list[str]:
    return [form for form in forms if material in METALS or form not in _FOLDED]


def _name(layer: str, is_lowest: bool, has_two: bool) -> str:
    if layer in ("web", "webs"):
        return layer
    return ("bottom " if is_lowest else "top ") * has_two + "flange" + "s" * (layer == "feet")


def _value(v: Values, formula: Scalar) -> float:
    return v[formula] if isinstance(formula, Expr) else 0.0


def _solid(parts: Sequence[Part], material: str) -> Section:
    return Section(
        [
            rectangle(p.b, p.d, (side * p.x, p.above_base(p.d / 2))).made_of(material)
            for p in parts
            for side in ((1, -1) if p.two else (1,))
        ]
    )


class BuiltUpSection:
    """The section within a question. Ask for its area, centroid and second moment in turn."""

    def __init__(self, q: Question, design: BuiltUp) -> None:
        self.q, self.design = q, design
        self.parts = design.parts({n: size.declare(q, n) for n, size in design.sizes.items()})
        self.depth = total(part.d for part in self.parts)
        self.areas: list[Scalar] = []
        self.heights: list[Scalar] = []

    @property
    def words(self) -> str:
        """What it is and a sentence of its sizes, to follow "is" or "has"."""
        pieces = []
        for part in reversed(self.parts):
            b, d = f"[[{part.b.name}=]]", f"[[{part.d.name}=]]"
            size = f"{d} deep and {b} thick" if "web" in part.name else f"{b} wide and {d} thick"
            pieces.append(f"two {part.name}, each {size}" if part.two else f"a {part.name} {size}")
        form = self.design.form
        if self.design.is_inverted and form in ("T-section", "top-hat section"):
            form = f"inverted {form}"
        article = "an" if form[0] in "aiI" else "a"
        pieces = [*pieces[:-1], "and " + pieces[-1]]
        return f"{article} {form}. From the top down it has {'; '.join(pieces)}"

    def solid(self, v: Values) -> Section:
        parts = [
            Part(p.name, v[p.b], v[p.d], _value(v, p.base), _value(v, p.x), p.two)
            for p in self.parts
        ]
        return _solid(parts, self.design.material)

    def figure(self, v: Values, axes: bool = False) -> drawing.Figure:
        return drawing.section(self.solid(v), axes=axes)

    def area(self) -> Scalar:
        """The sum of the parts' areas, after a step for each."""
        for n, part in enumerate(self.parts, 1):
            say = "Split the section into rectangles. " * (n == 1) + f"The {part.name}:"
            self.areas.append(self.q.step(f"A_{n}", part.width * part.d, say))
        return total(self.areas)

    def ask_centroid(self, area: Scalar) -> Scalar:
        for n, part in enumerate(self.parts, 1):
            say = "Find the height of each part's centre. " * (n == 1) + f"The {part.name}:"
            self.heights.append(self.q.step(f"y_{n}", part.above_base(part.d / 2), say))
        first = total(A * y for A, y in zip(self.areas, self.heights, strict=True))
        mistakes = {
            "from_the_top": (
                self.depth - first / area, "50%",
                "This is the depth of the centroid below the top, not its height above the bottom.",
                "measured the centroid from the top",
            ),
            "mid_depth": (
                self.depth / 2, "0%",
                "The centroid is not at mid-depth. Find it from first moments of area.",
                "put the centroid at mid-depth",
            ),
        }  # fmt: skip
        return ask(
            self.q, r"y_bar as \bar y", first / area, 2,
            "Find the height of the centroid above the bottom of the section.",
            "Take first moments of area about the bottom.", mistakes, box="height of centroid",
        )  # fmt: skip

    def ask_second_moment(self, area: Scalar, y_bar: Scalar) -> Scalar:
        own = [part.width * part.d**3 / 12 for part in self.parts]
        pairs = list(zip(self.areas, self.heights, strict=True))
        moved = [A * (y - y_bar) ** 2 for A, y in pairs]
        about_base = total(own) + total(A * y**2 for A, y in pairs)
        theorem = "By the parallel axis theorem, add to each part's own second moment its area "
        theorem += "times the square of its offset. "
        shares = [
            self.q.step(f"I_{n + 1}", own[n] + moved[n], theorem * (n == 0) + f"The {part.name}:")
            for n, part in enumerate(self.parts)
        ]
        mistakes = {
            "no_parallel_axis": (
                total(own), "25%",
                "Add to each part's own second moment its area times the square of its offset.",
                "left out the parallel axis terms",
            ),
            "no_own_terms": (
                total(moved), "25%",
                "Each part has its own second moment too, and the web's is not small.",
                "left out the parts' own second moments",
            ),
            "about_the_bottom": (
                about_base, "25%",
                "This is about the bottom edge. Measure the offsets from the centroid.",
                "took the second moment about the bottom edge",
            ),
        }  # fmt: skip
        I = ask(
            self.q, "i_xx as I_{xx}", total(shares), 3,
            "Find the second moment of area about the horizontal axis through the centroid.",
            "Add the parts.", mistakes, box="second moment about horizontal axis",
        )  # fmt: skip
        self.q.relation(I, about_base - area * y_bar**2)
        return I
