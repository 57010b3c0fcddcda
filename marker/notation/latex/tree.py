r"""LaTeX as a tree of tokens, such as `\frac` and `x`, and of groups in braces."""

import re
from collections import deque
from dataclasses import dataclass, field
from typing import TypeAlias

from marker.notation.reading import MAX_NESTING

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)

Nodes: TypeAlias = "deque[str | Group]"  # a renderer takes them off the front as it goes


@dataclass(slots=True)
class Group:
    nodes: Nodes = field(default_factory=deque)
    closed: bool = False


def parse_latex(text: str) -> Nodes:
    """Never fails, since each renderer has its own error to give for a missing brace.

    A stray `}` stays a token. So does a `{` that is nested too deep to recurse on safely.
    """
    open_groups = [Group()]
    for token in _TOKEN.findall(text):
        if token == "{" and len(open_groups) <= 2 * MAX_NESTING:
            group = Group()
            open_groups[-1].nodes.append(group)
            open_groups.append(group)
        elif token == "}" and len(open_groups) > 1:
            open_groups.pop().closed = True
        else:
            open_groups[-1].nodes.append(token)
    return open_groups[0].nodes


def accept(nodes: Nodes, token: str) -> bool:
    """Take `token` off the front, if it is there."""
    found = bool(nodes) and nodes[0] == token
    if found:
        nodes.popleft()
    return found


def starts_with_group(nodes: Nodes) -> bool:
    return bool(nodes) and isinstance(nodes[0], Group)
