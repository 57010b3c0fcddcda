"""A question's file as the editor's forms show it. Every box holds text."""

from typing import Any, Self

from pydantic import BaseModel

from marker.questions.data_file.safety import require_plain_data
from marker.questions.yaml_file import Place, YamlFile
from marker.workflows.editor.round_trip import excerpt

# In the order in which they are written.
BOXES = {
    "": ("title", "topics", "text", "require"),
    "figure": ("file", "description", "width"),
    "given": ("value", "unit", "from", "to", "step", "one_of"),
    "items": (
        "part", "ask", "answer", "unit", "symbols", "choices", "positive", "model", "say", "marks",
        "tolerance",
    ),
    "mistakes": ("formula", "answer", "credit", "student"),
}  # fmt: skip
SHORTHAND = {"given": "value", "items": "answer"}
LISTS = ("topics", "one_of", "symbols", "choices")
STRUCTURE = ("structure", "find")
_UNNAMED = {"given": "given", "items": "item", "mistakes": "mistake"}

Boxes = dict[str, str | None]
"""None stands for something in the file that a box cannot show, and that is left as it is."""


class Row(BaseModel):
    """A given, an item or a mistake. `was` is its name in the file, if it is there yet."""

    name: str = ""
    was: str | None = None
    kind: str = ""
    boxes: Boxes = {}
    aside: Boxes = {}  # typed while it was of another kind
    mistakes: list["Row"] = []
    others: list[str] = []  # its fields that have no box

    @property
    def is_blank(self) -> bool:
        typed = self.name.strip() or any(self.boxes.values())
        return self.was is None and not typed and all(each.is_blank for each in self.mistakes)


class Form(BaseModel):
    boxes: Boxes = {}
    figure: Boxes = {}
    given: list[Row] = []
    items: list[Row] = []
    structure: str = ""
    others: list[str] = []

    def named(self) -> Self:
        """With a name for every row that holds anything."""
        form = self.model_copy(deep=True)
        _name(form.given, "given")
        _name(form.items, "items")
        for item in form.items:
            _name(item.mistakes, "mistakes")
        return form

    def as_saved(self) -> Self:
        form = self.named()
        for row in (*form.given, *form.items, *(m for item in form.items for m in item.mistakes)):
            row.was = row.name or None
        return form

    def position(self, place: Place) -> Place:
        """A place in the file, with each row's name replaced by its number in the form."""
        if not place or place[0] not in SHORTHAND:
            return ("structure",) if place and place[0] in STRUCTURE else place
        found = _numbered(self.given if place[0] == "given" else self.items, place[1:])
        return (place[0], *found)


def _numbered(rows: list[Row], place: Place) -> Place:
    for number, row in enumerate(rows):
        if place and row.name == place[0]:
            if place[1:2] == ("mistakes",):
                return (number, "mistakes", *_numbered(row.mistakes, place[2:]))
            return (number, *place[1:])
    return ()


def _name(rows: list[Row], section: str) -> None:
    for number, row in enumerate(rows, 1):
        row.name = row.name.strip()
        while not row.name and not row.is_blank:
            name, number = f"{_UNNAMED[section]}_{number}", number + 1
            row.name = "" if any(other.name == name for other in rows) else name


def form_of(file: YamlFile) -> Form:
    require_plain_data(file)
    data = _mapping(file, (), file.data)
    unread = data.get("structure")  # text that was saved before it was YAML
    return Form(
        boxes=_boxes(data, ""),
        figure=_boxes(_mapping(file, ("figure",), data.get("figure")), "figure"),
        given=_rows(file, ("given",), data.get("given")),
        items=_rows(file, ("items",), data.get("items")),
        structure=unread if isinstance(unread, str) else excerpt(file.text, STRUCTURE),
        others=[key for key in data if key not in (*BOXES[""], *BOXES, *STRUCTURE)],
    )


def _mapping(file: YamlFile, place: Place, value: Any) -> dict[str, Any]:
    if value and not isinstance(value, dict):
        what = place[-1] if place else "the file"
        raise file.error(
            place, f"{what} should hold lines of the form 'name: value'. Mend it in a text editor."
        )
    return value or {}


def _rows(file: YamlFile, place: Place, entries: Any) -> list[Row]:
    section, rows = str(place[-1]), []
    for name, value in _mapping(file, place, entries).items():
        if isinstance(value, str) and section in SHORTHAND:
            value = {SHORTHAND[section]: value}
        fields = _mapping(file, (*place, name), value)
        row = Row(name=name, was=name, kind=_kind(section, fields), boxes=_boxes(fields, section))
        row.others = [key for key in fields if key not in (*BOXES[section], "mistakes")]
        if section == "items":
            row.mistakes = _rows(file, (*place, name, "mistakes"), fields.get("mistakes"))
        rows.append(row)
    return rows


def _kind(section: str, fields: dict[str, Any]) -> str:
    if section == "given":
        return "list" if "one_of" in fields else "fixed" if "value" in fields else "range"
    if section == "mistakes":
        return ""
    if "model" in fields:
        return "written"
    if "ask" not in fields and "answer" in fields:
        return "step"
    if "choices" in fields or isinstance(fields.get("answer"), dict):
        return "choice"
    return "formula" if "symbols" in fields else "number"


def _boxes(fields: dict[str, Any], section: str) -> Boxes:
    return {key: _shown(key, fields.get(key) or "") for key in BOXES[section]}


def _shown(key: str, value: Any) -> str | None:
    if isinstance(value, str):
        return value.strip()
    if not isinstance(value, list) or not all(isinstance(each, str) for each in value):
        return None
    if key == "require":
        return "\n".join(value)
    if key not in LISTS or any("|" in each for each in value):
        return None
    return (" | " if any("," in each for each in value) else ", ").join(value)
