"""Marker's public Python names with their parameters, as text that can be kept and compared.

Run as a script, it prints them for whichever Marker is on the path.
"""

import inspect
from dataclasses import fields, is_dataclass
from importlib import import_module

import marker


def public_names():
    """Each dotted name, with its parameters if it can be called."""
    found = {}
    for name in ("InputError", "compare", "generate", "mark"):
        found |= _described(name, getattr(marker, name))
    for result in (import_module("marker.api").Generated, import_module("marker.api").Marked):
        found |= {f"api.{result.__name__}.{name}": None for name in field_names(result)}
    for package in ("authoring", "drawing"):
        module = getattr(marker, package)
        for name in module.__all__:
            found |= _described(f"{package}.{name}", getattr(module, name))
    for subject in marker.solver.__all__:
        module = import_module(f"marker.solver.{subject}")
        for name, thing in vars(module).items():
            is_defined_here = getattr(thing, "__module__", None) == module.__name__
            is_constant = name.isupper() and f"\n{name} = " in inspect.getsource(module)
            if name[0] != "_" and (is_defined_here or is_constant):
                found |= _described(f"solver.{subject}.{name}", thing)
    return found


def _described(path, thing):
    found = {path: parameters(thing)}
    if inspect.isclass(thing):
        ours = [base for base in thing.__mro__ if base.__module__.startswith("marker")]
        names = {name for base in ours for name in vars(base)}
        for name in sorted(name for name in names | field_names(thing) if name[0] != "_"):
            member = getattr(thing, name, None)
            is_method = inspect.isroutine(member) and name not in field_names(thing)
            found[f"{path}.{name}"] = parameters(member) if is_method else None
    return found


def field_names(thing):
    return {field.name for field in fields(thing)} if is_dataclass(thing) else set()


def parameters(thing):
    """Here "a=" is optional, ".a" is keyword-only and "/a" is positional-only."""
    try:
        found = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return None
    return [_written(each) for each in found if each.name != "self"]


def _written(parameter):
    prefixes = {
        parameter.POSITIONAL_ONLY: "/",
        parameter.VAR_POSITIONAL: "*",
        parameter.KEYWORD_ONLY: ".",
        parameter.VAR_KEYWORD: "**",
    }
    optional = parameter.default is not parameter.empty
    return prefixes.get(parameter.kind, "") + parameter.name + "=" * optional


if __name__ == "__main__":
    for path, written in sorted(public_names().items()):
        print(path if written is None else f"{path}({', '.join(written)})")
