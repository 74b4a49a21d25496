"""The distance page's one box, which holds a file of any kind, or a family with its parameters."""

import re
from functools import lru_cache

from rmcore._checks import brief
from rmcore._families import families
from rmcore._input.files import flag_of
from rmcore._input.pairs import CHANGES, Fields, family_for
from rmcore._tasks.given import READING_OPTIONS, choices_from
from rmcore._text import is_about_a_result
from rmcore._web.controls import KINDS

_OPTIONS = (*READING_OPTIONS, "observable")
# As in `u1=3`, `--u1 3` or `-q 8`.
_NAME = re.compile(r"(?:^|(?<=[\s&;,]))(?:--?([a-z][a-z0-9-]*)[ =]|([a-z][a-z0-9_]*) ?=)")


# Flags that only a terminal has a use for, or that the page has a control for.
_OF_THE_COMMAND = re.compile(r"\s--(?:count|list|(?:time-limit|jobs|format|save)[ =]\S+)(?=\s|$)")
_LONGEST_FAMILY = 2**20
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_PLAIN_PAULIS = re.compile(r"(?i)[\s,;]*(?:[ixyz][ixyz_\d*]+(?:[\s,;]+|$))+")


def count_in(form: Fields) -> str:
    """Return what to do with the lightest words, which a pasted command may say too."""
    text = form.get("code", "")
    flags = _OF_THE_COMMAND.findall(text) if _family_fields(text) else []
    asked = "list" if " --list" in flags else "1" if " --count" in flags else ""
    return form.get("count") or asked


def fields_of(form: Fields) -> tuple[Fields, str]:
    """Return the calculator's fields for what the box holds, and a note if its kind is a guess."""
    if "code" not in form:
        return form, ""
    options = tuple((name, form[name]) for name in _OPTIONS if form.get(name, "").strip())
    return _recognised(form["code"], form.get("kind", ""), form.get("second", ""), options)


@lru_cache(maxsize=2)
def _recognised(
    text: str, kind: str, second: str, options: tuple[tuple[str, str], ...]
) -> tuple[Fields, str]:
    fields = dict(options)
    if not text.strip():
        raise ValueError("the box is empty: paste a code, drop a file, or choose an example")
    if kind and kind not in KINDS:
        raise ValueError(f"kind = {brief(kind)} is unknown: use {', '.join(KINDS)}")
    if is_about_a_result(text):
        return {"c1": text}, ""
    if described := _family_fields(text):
        return described, ""
    if kind in ("", "stabilizers") and _PLAIN_PAULIS.fullmatch(
        plain := text.translate(_SUBSCRIPTS)
    ):
        text = plain.upper()
    if kind in ("hx", "logicals"):
        if not second.strip():
            raise ValueError("the second box is empty: it needs the Z checks or the logicals")
        both = ("hx", "hz") if kind == "hx" else ("h1", "logicals")
        return fields | dict(zip(both, (text, second))), ""
    guess = ""
    if not kind:
        kind, guess = flag_of(("The input", text), choices_from(fields))
    return fields | {kind: text}, guess


def _family_fields(text: str) -> dict[str, str] | None:
    """Read "bicycle sizes=6,6 ...", or the flags of the command."""
    if len(text) > _LONGEST_FAMILY:
        return None
    text = re.sub(r"^(\$ )?rmcore \w+", "", text.replace("\\\n", " ").strip()).strip()
    start = re.split(r"[\s;,:]", text, maxsplit=1)[0].lower()
    is_named = any(start == family.name and not family.takes_matrices for family in families())
    if not (re.match(r"--family\b|-q \d|family=", text) or (is_named and _NAME.search(text))):
        return None
    _, *parts = _NAME.split(_OF_THE_COMMAND.sub("", text))
    fields = {"family": start} if is_named else {}
    for flag, name, value in zip(parts[::3], parts[1::3], parts[2::3]):
        fields[(flag or name).replace("-", "_")] = value.strip(" \t\r\n&;,'\"")
    family = family_for(fields)
    known = ["family", *(field.name for field in family.fields), *CHANGES, "modulus"]
    if family.takes_matrices or set(fields) - set(known):
        raise ValueError(f"{family.name} codes take {', '.join(f.name for f in family.fields)}")
    return fields
