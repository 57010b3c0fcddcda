"""What a class got wrong: each error with those who made it, and the errors gathered by theme."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from marker.analysis.cohort_table import Indices
from marker.analysis.question_figures import Made, QuestionFigures
from marker.analysis.themes import Theme, theme_of_slip, theme_of_words
from marker.marking.judges.slips import SLIPS
from marker.marking.result import TIE

# A weakness is common if this many candidates show it, and this share of them.
_FEWEST = 3
_LEAST_SHARE = 0.1


@dataclass(frozen=True)
class Error:
    """One mistake, at whichever items it was made."""

    phrase: str
    theme: Theme | None
    made: tuple[Made, ...]

    @cached_property
    def rows(self) -> Indices:
        return np.unique(np.concatenate([each.rows for each in self.made]))

    @property
    def is_slip(self) -> bool:
        return self.made[0].name in SLIPS


@dataclass(frozen=True)
class Weakness:
    """`errors` has the commonest first."""

    theme: Theme
    errors: Sequence[Error]

    @cached_property
    def candidates(self) -> int:
        """Each counts once, however many of the errors they made."""
        return len(np.unique(np.concatenate([error.rows for error in self.errors])))


def errors_in(questions: Sequence[QuestionFigures], left_out: Collection[str] = ()) -> list[Error]:
    """The commonest first. An answer that a person has since marked right is not an error."""
    found: dict[tuple[str, Theme | None], list[Made]] = {}
    for item in (item for figures in questions for item in figures.items):
        if item.column.withdrawn or item.column.label in left_out:
            continue
        is_right = (item.answers.outcome == "correct").to_numpy()
        for made in item.made:
            rows = made.rows[~is_right[made.rows]]
            for each in _apart(Made(made.column, made.name, rows, made.cause)) if len(rows) else ():
                found.setdefault((each.phrase, _theme(each)), []).append(each)
    errors = (Error(phrase, theme, tuple(made)) for (phrase, theme), made in found.items())
    return sorted(errors, key=lambda error: -len(error.rows))


def common_weaknesses(errors: Sequence[Error], candidates: int) -> list[Weakness]:
    """The commonest first."""
    themes = dict.fromkeys(error.theme for error in errors if error.theme)
    found = (Weakness(theme, [e for e in errors if e.theme == theme]) for theme in themes)
    common = (each for each in found if is_common(each.candidates, candidates))
    return sorted(common, key=lambda each: -each.candidates)


def is_common(count: int, candidates: int) -> bool:
    return count >= _FEWEST and count / candidates >= _LEAST_SHARE


def _apart(made: Made) -> Iterator[Made]:
    """A diagram that shows two mistakes counts towards each."""
    column = made.column
    for name in made.name.split(TIE) if column.item.kind == "diagram" else [made.name]:
        mistake = column.question.scheme.mistake(column.item.id, name)
        for each in [part.name for part in mistake.parts] if mistake and mistake.parts else [name]:
            yield Made(column, each, made.rows, made.cause)


def _theme(made: Made) -> Theme | None:
    """Where several mistakes give the same answer, only a theme that they all share."""
    scheme, item, themes = made.column.question.scheme, made.column.item, set()
    for name in made.name.split(TIE):
        found = scheme.mistake(item.id, name)
        is_diagram = item.kind == "diagram"
        themes.add(theme_of_words(found.examiner, is_diagram) if found else theme_of_slip(name))
    return themes.pop() if len(themes) == 1 else None
