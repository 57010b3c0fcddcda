"""Marker sets and marks university structures exams."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from marker import authoring, drawing, solver
    from marker.api import extend, generate, host, mark, release, revoke, send, sent
    from marker.errors import InputError
    from marker.marking.compare import compare

__all__ = [
    "InputError",
    "authoring",
    "compare",
    "drawing",
    "extend",
    "generate",
    "host",
    "mark",
    "release",
    "revoke",
    "send",
    "sent",
    "solver",
]

# Each is imported when first used, so that the command line starts quickly.
_HOMES = {"InputError": "errors", "compare": "marking.compare"} | dict.fromkeys(
    ("extend", "generate", "host", "mark", "release", "revoke", "send", "sent"), "api"
)


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'marker' has no attribute '{name}'")
    module = import_module(f"marker.{_HOMES.get(name, name)}")
    globals()[name] = getattr(module, name) if name in _HOMES else module
    return globals()[name]
