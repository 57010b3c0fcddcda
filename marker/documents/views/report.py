"""The view of the examiner's report. It is never given the flags, so it can name no student."""

from collections.abc import Iterable, Iterator, Sequence

from marker.documents.views.charts import distribution_chart, outcome_chart
from marker.documents.views.prose import View
from marker.documents.views.question import marks_text
from marker.errors import printable

_DASH = "–"
_BARS_TO_A_CHART = 30  # so that a chart fits on a page


def warnings_view(report: View) -> list[View]:
    """Each doubt, with the item or the question that it is about."""
    names = {question["question"]: question["name"] for question in report["questions"]}
    items = {item["item"]: _name(item) for item in report["items"]}
    return [
        {
            "about": items.get(warning.get("item")) or printable(names[warning["question"]]),
            "message": printable(warning["message"]),
        }
        for warning in report["warnings"]
    ]


def report_view(report: View) -> View:
    """`report` is what report.json holds."""
    sat = report["candidates"] > 0
    has_marks = sat and report["out_of"] > 0
    return {
        "kind": "Examiner's report",
        "title": report["title"],
        "course": report["course"],
        "date": report["date"],
        "duration": "",
        "who": "Provisional" if report["pending"] else "",
        "provisional": report["provisional"],
        "comment": report["comment"],
        "summary": _summary(report["summary"]),
        "reliability": report["reliability"],
        "headline": _figures(report)[:-2] if sat else [],
        "figures": _figures(report) if sat else [],
        "distribution": distribution_chart(report["distribution"]) if has_marks else None,
        "groups": _groups(report["groups"]) if sat else None,
        "overview": _overview(report["questions"])
        if sat and len(report["questions"]) > 1
        else None,
        "warnings": warnings_view(report),
        "questions": [_question(each, report["items"]) for each in report["questions"] if sat],
        "unforeseen": list(_unforeseen(report["items"])),
        "notes": report["notes"] if sat else [],
    }


def _summary(summary: View) -> View:
    themes = [
        {"name": each["name"].capitalize(), "description": printable(each["description"])}
        for each in summary["themes"]
    ]
    texts = {key: printable(summary[key]) for key in ("outcome", "errors", "teach")}
    return {**texts, "themes": themes}


def _fixed(value: float | None, places: int = 1) -> str:
    """Halves go away from zero, as they do in a spreadsheet."""
    return _DASH if value is None else f"{value * (1 + 1e-12):z.{places}f}".replace("-", "−")


def _table(headings: str, rows: Iterable[Sequence[object]]) -> View | None:
    """`headings` are parted by bars. One that starts with > is over numbers."""
    cells = [[printable(str(cell)) for cell in row] for row in rows]
    columns = [{"heading": h.lstrip(">"), "numeric": h[0] == ">"} for h in headings.split("|")]
    return {"columns": columns, "rows": cells} if cells else None


def _figures(report: View) -> list[list[str]]:
    return [
        ["Candidates", str(report["candidates"])],
        ["Absent", str(report["absent"])],
        ["Marks available", marks_text(report["out_of"])],
        ["Mean", _fixed(report["mean"])],
        ["Median", _fixed(report["median"])],
        ["Standard deviation", _fixed(report["standard_deviation"])],
        ["Cronbach's alpha", _fixed(report["alpha"], 2)],
        ["Standard error", _fixed(report["standard_error"])],
    ]


def _groups(groups: Sequence[View]) -> View | None:
    rows = (
        [
            group["group"] or "No group",
            group["candidates"],
            group["absent"],
            "too few" if group["mean"] is None else _fixed(group["mean"]),
            *(_fixed(group[key]) for key in ("median", "standard_deviation")),
            _fixed(group["alpha"], 2),
            _fixed(group["standard_error"]),
        ]
        for group in groups
    )
    return _table("Group|>Candidates|>Absent|>Mean|>Median|>Std dev.|>Alpha|>Std error", rows)


def _means(each: View) -> list[object]:
    out_of = marks_text(each["out_of"])
    if not each["out_of"]:
        return [out_of, _DASH, _DASH, _DASH]
    if each["pending"] and not each["mean"]:  # nothing marked yet is not a mean of zero
        return [out_of, f"*{_DASH}", _DASH, _DASH]
    mean = "*" * bool(each["pending"]) + _fixed(each["mean"])
    full = f"*{each['full_marks'] or _DASH}" if each["pending"] else each["full_marks"]
    return [out_of, mean, _fixed(each["mean_percent"], 0), full]


def _overview(questions: Sequence[View]) -> View | None:
    rows = ([each["name"], each["attempts"], *_means(each)] for each in questions)
    return _table("Question|>Attempts|>Out of|>Mean|>Mean, %|>Full marks", rows)


def _question(question: View, all_items: Sequence[View]) -> View:
    items = [item for item in all_items if item["question"] == question["question"]]
    shown = question["attempts"] > 0
    bars = [(_name(item), item["outcomes"]) for item in items if shown and not item["withdrawn"]]
    parts = ([part["part"] or _DASH, *_means(part)] for part in question["parts"])
    has_parts = shown and any(part["part"] for part in question["parts"])
    part_headings = "Part|>Out of|>Mean|>Mean, %|>Full marks"
    item_headings = "Item|>Out of|>Facility|>Discrim.|Mistakes recognised"
    return {
        "name": question["name"],
        "comment": printable(question["comment"]),
        "parts": _table(part_headings, parts) if has_parts else None,
        "charts": [
            outcome_chart(bars[start : start + _BARS_TO_A_CHART])
            for start in range(0, len(bars), _BARS_TO_A_CHART)
        ],
        "statistics": _table(item_headings, map(_item, items)) if shown else None,
    }


def _name(item: View) -> str:
    return printable(f"{item['box']} {item['name']}".strip())


def _item(item: View) -> list[str]:
    remark = "; ".join(each["description"] for each in item["mistakes"])
    if item["withdrawn"]:
        remark = "Withdrawn" + ", and credited to all" * (item["withdrawn"] == "credited")
    elif item["out_of"] and item["facility"] is None and item["outcomes"]["review"]:
        remark = "Most answers are still to be marked"
    figures = (_fixed(item[key], 2) for key in ("facility", "discrimination"))
    return [_name(item), marks_text(item["out_of"]), *figures, remark]


def _unforeseen(items: Sequence[View]) -> Iterator[View]:
    for item in items:
        if not item["unexplained"]:
            continue
        blocks = [each["rubric"] for each in item["unexplained"] if each["rubric"]]
        later = (block.removeprefix("  mistakes:\n") for block in blocks[1:])
        under = item["id"] if blocks and "  mistakes:" in blocks[0] else f"{item['id']}'s mistakes"
        yield {
            "about": _name(item),
            "message": " ".join(each["description"] for each in item["unexplained"]),
            "where": f"In rubrics/{item['question']}.yaml, under {under}:" if blocks else "",
            "lines": "\n".join([*blocks[:1], *later]),
        }
