"""A lecturer's own key is one question, so all the evidence of copying lies within it."""

import json
import random

import pytest

from marker.workflows.mark.session import mark
from tests.spreadsheets.saving import text

INDEPENDENT = {"R": "w*L/2", "M": "R*L/4", "S": "M/Z", "T": "S+P/Z"}
ALL_FROM_ONE = {"R": "w*L*Z*P", "M": "sqrt(R)+R/900", "S": "w*L*Z*P/2", "T": "M^2+50"}


def worked(formulas, w, L, Z, P):
    if formulas is INDEPENDENT:
        return [w * L / 2, w * L**2 / 8, w * L**2 / 8 / Z, (w * L**2 / 8 + P) / Z]
    R = w * L * Z * P
    return [R, R**0.5 + R / 900, R / 2, (R**0.5 + R / 900) ** 2 + 50]


@pytest.mark.parametrize(("formulas", "flagged"), [(INDEPENDENT, ["s7"]), (ALL_FROM_ONE, [])])
def test_items_count_only_as_far_as_they_are_independent(tmp_path, formulas, flagged):
    """With all items fixed by one number, one in some hundreds of variants fits by luck."""
    luck = random.Random(0)
    data = [[round(luck.uniform(5, 40), 1) for _ in "wLZP"] for _ in range(200)]
    answers = [worked(formulas, *each) for each in data]
    answers[7] = answers[8]
    for row in range(100, 140):
        answers[row] = worked(formulas, luck.uniform(5, 40), *data[row][1:])

    def table(name, headings, rows):
        lines = (f"s{n}," + ",".join(f"{v:.3g}" for v in row) for n, row in enumerate(rows))
        return text(tmp_path / name, "\n".join([f"student,{headings}", *lines]))

    key = text(tmp_path / "key.csv", "\n".join(["item,answer", *map(",".join, formulas.items())]))
    typed, drawn = table("answers.csv", "R,M,S,T", answers), table("data.csv", "w,L,Z,P", data)
    mark(tmp_path / "sitting", [typed], key=key, data=drawn, feedback="none")
    flags = json.loads((tmp_path / "sitting/results/report.json").read_bytes())["flags"]
    assert [flag["student"] for flag in flags] == flagged
    assert all(flag["matches"] == "s8" for flag in flags)
