"""The command line: a thin front on the workflows, which each command imports only when run."""

import sys
from typing import Any

import click

from marker.cli import course, desk, export, host, markers, practice, questions, send, sittings
from marker.cli.console import fail
from marker.errors import InputError, Problem


class _Marker(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):  # a Windows pipe may have no Greek
            if hasattr(stream, "reconfigure"):
                stream.reconfigure(errors="replace")
        try:
            return super().invoke(ctx)
        except InputError as error:
            fail(error.problem)
        except BrokenPipeError:
            raise
        except OSError as error:
            message = f"{error.strerror or error}. Put that right and run the command again."
            fail(Problem(str(error.filename or ""), "", message))

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)


@click.group(cls=_Marker, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="structures-marker")
def main() -> None:
    """Set and mark structures exams, with each student's own numbers.

    Example: marker demo
    """


for _module in (sittings, send, host, markers, questions, course, practice, desk, export):
    for _command in _module.COMMANDS:
        main.add_command(_command)
