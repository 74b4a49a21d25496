"""Run the site's Python examples as a session: when it is built, and behind their Run buttons."""

import ast
import io
import json
import os
import shutil
import sys
from collections.abc import Mapping
from contextlib import redirect_stderr, redirect_stdout
from traceback import walk_tb
from typing import Any

import rmcore

_FILE = "<example>"
_LONGEST_OUTPUT = 100_000


class _Output(io.StringIO):
    """Collects an example's output, and stops one that prints without end."""

    def write(self, text: str) -> int:
        if self.tell() + len(text) > _LONGEST_OUTPUT:
            super().write(text[: max(0, _LONGEST_OUTPUT - self.tell())] + "…\n")
            raise OverflowError(f"stopped after {_LONGEST_OUTPUT} characters of output")
        return super().write(text)


class ExampleSession:
    """The examples of one page share their names."""

    def __init__(self) -> None:
        self.names: dict[str, Any] = {"__name__": "__main__"}
        self.output = _Output()
        self.figures: list[str] = []

    def run(self, source: str) -> None:
        """Put each statement and its answer in `output`. An error is raised where it occurs."""
        self.output, self.figures, lines, shown = _Output(), [], source.split("\n"), 0
        with redirect_stdout(self.output), redirect_stderr(self.output):
            for statement in ast.parse(source, _FILE).body:
                start = min([statement.lineno, *(node.lineno for node in _decorators(statement))])
                for number in range(shown + 1, (statement.end_lineno or start) + 1):
                    if number >= start or lines[number - 1].strip():
                        print(f"{'...' if number > start else '>>>'} {lines[number - 1]}".rstrip())
                shown = statement.end_lineno or start
                self._execute(statement)

    def _execute(self, statement: ast.stmt) -> None:
        usual, sys.displayhook = sys.displayhook, self._display
        try:
            exec(compile(ast.Interactive([statement]), _FILE, "single"), self.names)
        finally:
            sys.displayhook = usual

    def _display(self, value: Any) -> None:
        if value is not None:
            self.names["_"] = value
            print(repr(value))
            if hasattr(type(value), "_repr_svg_"):
                self.figures.append(value._repr_svg_())


def _decorators(statement: ast.stmt) -> list[ast.expr]:
    return getattr(statement, "decorator_list", [])


_session = ExampleSession()
_ran: list[str] = []
"""The examples that have run without an error, from the first on, as they stood then."""
_made: dict[int, set[str]] = {}
"""For each example that has run, the files and folders that it made."""


def without_prompts(source: str) -> str:
    """Of a pasted session, return only what was typed."""
    lines = source.split("\n")
    if not any(line.startswith(">>> ") for line in lines):
        return source
    return "\n".join(line[4:] for line in lines if line[:4].rstrip() in (">>>", "..."))


def _forget_from(index: int) -> None:
    """Remove what these examples wrote last time, since rmcore overwrites nothing unasked."""
    for later in [at for at in _made if at >= index]:
        for name in _made.pop(later) & set(os.listdir()):
            (shutil.rmtree if os.path.isdir(name) else os.remove)(name)
    del _ran[index:]


def _run_next(source: str) -> None:
    before = set(os.listdir())
    try:
        _session.run(source)
    finally:
        _made[len(_ran)] = set(os.listdir()) - before
    _ran.append(source)


def run(form: Mapping[str, str]) -> dict[str, object]:
    """`sources` lists the page's examples up to the one to run. The earlier ones run first.

    They need not if they have run just as they stand, and nothing after them has.
    """
    *earlier, source = map(without_prompts, json.loads(form["sources"]))
    if not _ran or _ran[: len(earlier)] != earlier[: len(_ran)] or len(_ran) > len(earlier) + 1:
        _forget_from(0)
        _session.names = {"__name__": "__main__"}
        for module in (rmcore.paper, rmcore):  # docstrings take their own names for granted
            _session.names |= {name: getattr(module, name) for name in module.__all__}
    _forget_from(min(len(_ran), len(earlier)))
    try:
        for each in [*earlier[len(_ran) :], source]:
            _run_next(each)
    except BaseException as raised:
        if len(_ran) < len(earlier):
            which = f"Example {len(_ran) + 1} on this page, which runs first"
            error = f"{which}, fails. {_described(raised)}"
            return {"output": "", "error": error, "figures": []}
        error = _described(raised)
    else:
        error = ""
    return {"output": _session.output.getvalue(), "error": error, "figures": _session.figures}


def _described(error: BaseException) -> str:
    lines = [n for frame, n in walk_tb(error.__traceback__) if frame.f_code.co_filename == _FILE]
    if isinstance(error, SyntaxError) and not lines:
        return f"Line {error.lineno}: {type(error).__name__}: {error.msg}"
    return f"{f'Line {lines[0]}: ' if lines else ''}{type(error).__name__}: {error}"
