"""The calls that the site's pages make through Pyodide."""

import json
from importlib import import_module

from rmcore._arguments import spelled_as
from rmcore._monitor import without_work
from rmcore._reports.text.markup import typeset
from rmcore._web import controls

# Each call with its module, which is loaded when first needed.
CALLS = {
    **dict.fromkeys(
        ("ranges", "table", "figure", "group", "grid", "draw", "export", "upload"), "calculator"
    ),
    **dict.fromkeys(("share", "look", "pick", "damage", "mend"), "playground"),
    **dict.fromkeys(("distance", "two_files"), "distance"),
    **dict.fromkeys(("survey", "survey_export"), "survey"),
    **dict.fromkeys(("designs", "loss", "beyond"), "designer"),
    **dict.fromkeys(("result", "check"), "results"),
    **dict.fromkeys(("atlas", "atlas_cell"), "atlas"),
    **dict.fromkeys(("pose", "judge", "sheet", "drawn"), "exercises"),
    "lesson": "lessons",
    "run": "examples",
}


def call(name: str, form: str) -> str:
    """Answer a form, given as JSON, with JSON that has one of three keys.

    `result` is the answer, `error` says in HTML what is wrong with the input, and `fault` what went
    wrong in rmcore. A form with `shown` asks about those bounds, which no work may then change.
    """
    try:
        handler, fields = (
            getattr(import_module(f"rmcore._web.{CALLS[name]}"), name),
            json.loads(form),
        )
        names = controls.DISTANCE_PAGE if "code" in fields else controls.CALCULATOR
        with spelled_as({} if name == "run" else names), without_work(bool(fields.get("shown"))):
            return json.dumps({"result": handler(fields)})
    except ValueError as error:
        return json.dumps({"error": controls.with_buttons(typeset(str(error)))})
    except MemoryError:
        return json.dumps(
            {"error": "This needs more memory than a page has; use the command line."}
        )
    except Exception as fault:
        return json.dumps({"fault": f"{type(fault).__name__}: {fault}"})
