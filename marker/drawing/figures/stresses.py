"""A state of plane stress, on an element and as Mohr's circle."""

from collections.abc import Sequence

from marker.drawing.figures.graphs import draw_axis
from marker.drawing.primitives import symbols
from marker.drawing.primitives.figure import Figure
from marker.drawing.primitives.ink import pair
from marker.drawing.primitives.page import OPTION_ZOOM, Page, PageLayer
from marker.drawing.primitives.sketch import Sketch
from marker.drawing.primitives.units import Units
from marker.solver.stress import PlaneStress, mohr_centre, mohr_radius


def stress_element(
    state: PlaneStress, units: Units, *, labels: Sequence[str | None] = (None, None, None)
) -> Figure:
    """A square with arrows the way the stresses act. `labels` replace σx, σy and τ, in turn."""
    stresses = (state.sigma_x, state.sigma_y, state.tau)
    x_text, y_text, tau_text = (
        units.label(abs(stress), "stress") if label is None else label
        for stress, label in zip(stresses, labels, strict=True)
    )
    sketch = Sketch(56, 56)
    sketch.region((-1, -1), (1, -1), (1, 1), (-1, 1), fill="grey")

    def arrows(page: Page) -> None:
        for face in (1 + 0j, 1j, -1 + 0j, -1j):
            middle = page.at(pair(face))
            stress, text = (state.sigma_x, x_text) if face.real else (state.sigma_y, y_text)
            if stress:
                near, far = middle + 10 * face, middle + 36 * face
                page.add(*(symbols.arrow(near, far) if stress > 0 else symbols.arrow(far, near)))
                page.label_later(text if face in (1, 1j) else "", [(far, face)])
            if state.tau:
                half = complex(face.imag, face.real) * (21 if state.tau > 0 else -21)
                page.add(*symbols.arrow(middle + 5 * face - half, middle + 5 * face + half, 0.8, 6))
        if state.tau:
            page.label_later(tau_text, [(page.at((1, 1)) + 2 + 2j, 1 + 1j)])

    sketch.draw(PageLayer.FORCES, arrows)
    words = ["A square element, with x to the right and y upwards."]
    for axis, stress, text in (("x", state.sigma_x, x_text), ("y", state.sigma_y, y_text)):
        if stress:
            words.append(f"{'Tension' if stress > 0 else 'Compression'} {text} acts along {axis}.")
    if state.tau:
        way = "upwards" if state.tau > 0 else "downwards"
        words.append(f"Shear {tau_text} acts on every face, {way} on the right-hand one.")
    return sketch.figure(" ".join(words))


def mohr_circle(
    state: PlaneStress, units: Units, values: bool = True, *, faces: tuple[str, str] = ("X", "Y")
) -> Figure:
    """The circle, with clockwise shear plotted upwards, so that it turns as the element does."""
    centre = float(mohr_centre(state.sigma_x, state.sigma_y))
    radius = float(mohr_radius(state.sigma_x, state.sigma_y, state.tau))
    major, minor = centre + radius, centre - radius
    size = max(major, 0) - min(minor, 0) or 1.0
    reach = max(1.1 * radius, 0.15 * size)
    sketch = Sketch(250, 150) if values else Sketch(320, 200, zoom=OPTION_ZOOM)
    draw_axis(
        sketch, (min(minor, 0) - 0.1 * size, 0), (max(major, 0) + 0.2 * size, 0), r"$\sigma$", {}
    )
    draw_axis(sketch, (0, -reach), (0, reach), r"$\tau$ (clockwise)", {})
    sketch.circle((centre, 0), radius, style="bar")
    ends = (state.sigma_x, -state.tau), (state.sigma_y, state.tau)
    sketch.line(*ends, style="thin")

    def number(stress: float) -> str:
        return units.number(stress if abs(stress) > 1e-9 * size else 0, "stress")

    unit = units.name("stress") if values else ""
    words = [f"Mohr's circle{f', in {unit}' * bool(unit)}, with clockwise shear upwards."]
    for face, (sigma, tau) in zip(faces, ends, strict=True):
        text = f"{face} ({number(sigma)}, {number(tau)})" if values else face
        sketch.dot((sigma, tau))
        sketch.label((sigma, tau), text, (sigma - centre, tau or 0.5 * size))
        height = "on" if not tau else "above" if tau > 0 else "below"
        across = "in line with" if sigma == centre else "right of" if sigma > centre else "left of"
        words.append(f"{text} is {height} the axis and {across} the centre.")
    for name, sigma, side in ((r"$\sigma_1$", major, 1), (r"$\sigma_2$", minor, -1)):
        text = f"{name} = {number(sigma)}" if values else name
        sketch.dot((sigma, 0), radius=1.3)
        sketch.label(
            (sigma, 0), text, (side, side if state.tau * (state.sigma_x - centre) >= 0 else -side)
        )
        sense = "zero" if number(sigma) == "0" else "tensile" if sigma > 0 else "compressive"
        words.append(f"{text} is {sense}.")
    sketch.dot((centre, 0), radius=1.3)
    if values:
        summary = f"Centre {number(centre)}, radius {number(radius)}"
        sketch.caption(summary + (f"; stresses in {unit}" if unit else ""))
        words.append(f"{summary}.")
    return sketch.figure(" ".join(words))
