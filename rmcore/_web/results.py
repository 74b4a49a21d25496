"""Saving, opening and checking results on the pages, and keeping bounds over a reload."""

import json

from rmcore._input.pairs import Fields, has_cuts
from rmcore._quantum.distance import AnyCode
from rmcore._reports.text.markup import escaped
from rmcore._results.progress import go_on_from, progress_of
from rmcore._results.record import Record, text_of
from rmcore._results.restoring import parsed, reading, verdicts_on
from rmcore._text import is_result
from rmcore._web.box import fields_of
from rmcore._web.forms import code_of

_SECONDS_TO_CHECK = 30.0


def _code(form: Fields) -> AnyCode:
    return code_of(fields_of(form)[0])


def _opened(form: Fields) -> str:
    """Return the text of the result that the form holds, if it holds one."""
    return next((text for text in form.values() if is_result(text)), "")


def result(form: Fields) -> str:
    """Return what is known as a saved result."""
    code, text = _code(form), _opened(form)
    record = Record(code, parsed("The file", text) if text and not has_cuts(form) else None)
    record.add_what_was_asked()
    record.find_supports()
    return text_of(record.data())


def check(form: Fields) -> str:
    """Check the result that was opened, or else the page's own, and list the verdicts as HTML."""
    data = parsed("The file", _opened(form) or result(form))
    verdicts = verdicts_on("The file", data, _SECONDS_TO_CHECK)
    return "".join(
        f"<li><b>{status.capitalize()}:</b> {escaped(claim)} ({escaped(why)})</li>"
        for status, claim, why in verdicts
    )


def keep(form: Fields) -> str:
    """Return the bounds that a search has found, for the page to store."""
    return json.dumps(progress_of(_code(form)))


def restore(form: Fields) -> bool:
    """Take over what `keep` gave before a reload. Return whether that was possible."""
    code = _code(form)
    try:
        with reading("What was kept"):
            go_on_from(code, json.loads(form["kept"]))
    except ValueError:
        return False
    return True
