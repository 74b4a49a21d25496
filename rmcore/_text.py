"""Text as people save it."""

import codecs

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def decoded(raw: bytes) -> str:
    """Return a file's text. Our data is ASCII, so an unknown code page can only spoil a title."""
    encoding = next((encoding for mark, encoding in _MARKS.items() if raw.startswith(mark)), None)
    if encoding is None and b"\0" in raw[:2]:
        encoding = "utf-16-be" if raw[0] == 0 else "utf-16-le"
    try:
        return raw.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        return raw.decode(encoding or "cp1252", "replace")


MAX_RESULT_BYTES = 2**30
RESULT_MARK = '"rmcore result"'
# Keys that together show a result without its mark, a distance as JSON, or a table as JSON.
_OWN_KEYS = (('"input"', '"work"'), ('"lower_reason"',), ('"rows"', '"k1"', '"l"'))


def _holds(content: str | bytes, mark: str) -> bool:
    if isinstance(content, str):
        return mark in content
    return any(mark.encode(encoding) in content for encoding in ("ascii", "utf-16-le"))


def is_result(content: str | bytes) -> bool:
    """Say whether a file is meant as a saved result."""
    return _holds(content, RESULT_MARK)


def is_about_a_result(content: str | bytes) -> bool:
    """Say whether a file is a saved result, or other JSON of ours that people take for one."""
    return is_result(content) or any(all(_holds(content, k) for k in keys) for keys in _OWN_KEYS)
