"""The marking policy: what holds for every item whose rubric does not say otherwise."""

import math
import re
from functools import cache
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, TypeAdapter

from marker.notation.tolerance import parse_tolerance
from marker.questions.yaml_file import Model, YamlFile


def _share(text: object) -> float:
    match = re.fullmatch(r"(\d+(?:\.\d+)?) ?(?:%|/ ?([1-9]\d*))|0", str(text).strip())
    share = float(match[1] or 0) / float(match[2] or 100) if match else math.nan
    if not share <= 1:
        raise ValueError(f"write a share of the marks, such as 50% or 1/3, not '{text}'")
    return share


def _tolerance(text: str) -> str:
    parse_tolerance(text)
    return text


Share = Annotated[float, BeforeValidator(_share)]
ToleranceText = Annotated[str, AfterValidator(_tolerance)]


class Policy(Model):
    """Settings left out fall to the next level: rubric, then paper, then `policy.yaml`."""

    tolerance: ToleranceText | None = None
    follow_through: Share | None = None
    slip: Share | None = None
    require_units: bool | None = None
    diagnosis_credit: bool | None = None

    def over(self, other: "Policy") -> "Policy":
        own = {name: getattr(self, name) for name in Policy.model_fields}
        return other.model_copy(update={k: v for k, v in own.items() if v is not None})


@cache
def _adapter() -> TypeAdapter[Policy]:
    return TypeAdapter(Policy)


def read_policy(file: YamlFile) -> Policy:
    return file.validate(_adapter())
