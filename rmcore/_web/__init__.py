"""The calls that the site's pages make through Pyodide."""

import json
from collections.abc import Callable
from importlib import import_module

from rmcore._search.monitor import watch

# Each call with its module, which is loaded when first needed.
CALLS = {
    **dict.fromkeys(
        ("ranges", "table", "figure", "group", "grid", "draw", "export", "upload"), "calculator"
    ),
    **dict.fromkeys(("share", "look", "pick", "damage", "mend"), "playground"),
    "designs": "designer",
}


def call(name: str, form: str, progress: Callable[[str], object] | None = None) -> str:
    """Answer a form, given as JSON, with {"result": ...} or {"error": message} as JSON."""
    handler = getattr(import_module(f"rmcore._web.{CALLS[name]}"), name)
    try:
        with watch(progress=progress):
            return json.dumps({"result": handler(json.loads(form))})
    except ValueError as error:
        return json.dumps({"error": str(error)})
