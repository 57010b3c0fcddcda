"""A question's blocks as plain text."""

import textwrap

from marker.documents.views.prose import View, plain
from marker.notation.latex.plain_text import plain_math


def question_text(view: View, width: int = 96) -> str:
    number = f"{view['number']}. " if view["number"] else ""
    heading = f"{number}{view['title']} ({view['marks']} marks)"
    return "\n\n".join([heading, *(block_text(block, width) for block in view["blocks"])])


def block_text(block: View, width: int = 96) -> str:
    indent = " " * (5 * block["depth"])
    labels = "".join(f"{label:<5}" for label in block["labels"]).rjust(len(indent))
    bar = "| " if block["kind"] in ("step", "explanation") or block.get("worked") else ""
    lines, room = _lines(block), max(30, width - len(indent) - 2)
    if block["kind"] != "table":  # a wrapped row would lose its columns
        lines = [w for line in lines for w in textwrap.wrap(line, room, break_on_hyphens=False)]
    return "\n".join((indent if i else labels) + bar + line for i, line in enumerate(lines))


def _lines(block: View) -> list[str]:
    if block["kind"] == "figure":
        return [f"[Figure: {block['description']}]"]
    if block["kind"] == "table":
        rows = [[plain(cell) for cell in row] for row in block["rows"]]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        rows.insert(1, ["-" * each for each in widths])
        return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    lines = plain(block["prose"]).split("\n")
    if block.get("concludes"):
        lines[0] = f"Conclusion: {lines[0]}"
    if block["kind"] == "item":
        wanted = f" ({plain([block['wanted']])})" if block["wanted"] else ""
        options = f" ({' / '.join(block['options'])})" if block["options"] else ""
        lines[-1] += f"{wanted}{options} [{block['marks']}]"
        lines += [f"{each['letter']}: {each['description']}" for each in block["diagrams"]]
        lines.append(f"Box {block['box']}: {block['name']}")
    if block["kind"] == "step":
        lines.append(" ".join(plain_math(stage) for stage in block["stages"]))
        lines += plain(block["notes"]).splitlines()
        lines += [f"Answer: {block['answer']}"] if block["answer"] else []
        lines += [f"- {plain(point['prose'])} ({point['marks']})" for point in block["points"]]
    return lines
