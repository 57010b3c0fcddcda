"""A figure is drawn again exactly when something that it read has changed."""

from dataclasses import dataclass
from pathlib import Path

import pytest

from marker.authoring import Question
from marker.drawing import Figure
from marker.questions.authoring import kept_figures
from marker.questions.authoring.kept_figures import drawn
from marker.questions.graph.variant import Variant, figure_values

q = Question("Sums")
a, b, c = (q.given(name, "m", original=1) for name in "abc")
total = q.ask("total", a + b + c, "Find the total.", unit="m")
GRAPH = q.build("sums", Path("sums.py")).graph


def values(a, b, c, **changes):
    return figure_values(Variant.of(GRAPH, {"a": a, "b": b, "c": c}), changes)


def drawer(words):
    """A function that draws those words, and the list of all that it has drawn."""
    made = []

    def draw(v):
        made.append(str(words(v)))
        return Figure("<svg/>", made[-1], 1, 1)

    return draw, made


def test_only_what_was_read_on_the_way_taken_counts():
    draw, made = drawer(lambda v: v.label(b) if v[a] > 1 else v.label(c))
    data = [(2, 5, 7), (2, 5, 8), (1, 5, 8), (1, 6, 8), (2, 6, 8), (2, 5, 9)]
    shown = [drawn(draw, values(*each)).description for each in data]
    assert shown == ["5 m", "5 m", "8 m", "8 m", "6 m", "5 m"]
    assert made == ["5 m", "8 m", "6 m"]


def test_a_mistake_and_the_figures_own_changes_are_followed():
    draw, made = drawer(lambda v: v.changed(a=10).changed(b=20)[total])
    given = [values(1, 2, 3), values(4, 5, 3), values(1, 2, 4), values(1, 2, 3, total=9.0)]
    assert [drawn(draw, each).description for each in given] == ["33.0", "33.0", "34.0", "9.0"]
    assert len(made) == 3


def test_a_figure_within_a_figure_passes_on_what_it_read():
    inner, made = drawer(lambda v: v.label(a))
    outer, _ = drawer(lambda v: drawn(inner, v).description + " again")
    drawn(inner, values(1, 1, 1))
    shown = [drawn(outer, values(size, 1, 1)).description for size in (1, 2, 1)]
    assert shown == ["1 m again", "2 m again", "1 m again"]
    assert made == ["1 m", "2 m"]


def test_a_kept_figure_still_tells_which_values_it_shows():
    draw, made = drawer(lambda v: (v[2 * a], v.label(c)))
    for each in (values(1, 2, 3), values(1, 2, 3)):
        drawn(draw, each)
        assert each.used == {"a", "c"}
    assert len(made) == 1


def test_an_object_that_cannot_be_a_key_is_drawn_each_time():
    @dataclass
    class Labelled:
        words: str

        def __call__(self, v):
            return Figure("<svg/>", f"{self.words} {v.label(a)}", 1, 1)

    assert drawn(Labelled("span"), values(3, 1, 1)).description == "span 3 m"


def test_an_error_is_not_kept():
    draw, _ = drawer(lambda v: 1 / v[a - b])
    for _ in range(2):
        with pytest.raises(ZeroDivisionError):
            drawn(draw, values(1, 1, 1))


def test_figures_that_nobody_shares_make_way_first(monkeypatch):
    monkeypatch.setattr(kept_figures, "_trees", type(kept_figures._trees)())
    monkeypatch.setattr(kept_figures, "MOST_FIGURES", 6)
    (own, owned), (common, shared) = drawer(lambda v: v[a]), drawer(lambda v: v[b])
    for size in (*range(1, 20), 1):
        drawn(own, values(size, 1, 1))
        drawn(common, values(size, 1, 1))
    assert (len(owned), len(shared)) == (20, 1)
