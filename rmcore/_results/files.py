"""Saved results on disk."""

import os
import warnings
from pathlib import Path

from rmcore import __version__
from rmcore._codes.pair import CodePair
from rmcore._quantum.distance import AnyCode
from rmcore._results import parts
from rmcore._results.inputs import Data
from rmcore._results.progress import go_on_from, progress_of
from rmcore._results.record import Record, text_of
from rmcore._results.restoring import parsed, reading, restored, take_claims
from rmcore._search.remote import source_digest
from rmcore._storage.disk.staging import write_file
from rmcore._text import MAX_RESULT_BYTES, is_result


def save(code: AnyCode, path: str | os.PathLike[str]) -> None:
    """Write what is known of a code, a pair or a circuit, as one JSON file.

    It holds the input, the distance or the weights that were asked for, their witnesses, and the
    state of the search. [`load`][rmcore.load] goes on from it, and `rmcore check` checks it.

    If the file is a result for the same input, what it knows is kept, and `code` learns it too.

    Raises:
        FileExistsError: If the file holds anything else.

    Examples:
        >>> import tempfile
        >>> from rmcore import BCH, distance
        >>> code = BCH(2, 5, 31)
        >>> print(distance(code))
        [31, 21, 5]
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     save(code, f"{folder}/result.json")
        ...     load(f"{folder}/result.json") == code
        True
    """
    record, note = continued(code, Path(path), getattr(code, "_loaded", None))
    if note:
        warnings.warn(note, stacklevel=2)
    record.add_what_was_asked()
    record.find_supports()
    write(record, Path(path))


def load(path: str | os.PathLike[str]) -> AnyCode:
    """Return the code, pair or circuit of a saved result. Its searches go on from there.

    Each witness is checked. A lower end cannot be, so its reason starts with `saved result`.

    Raises:
        ValueError: If the file is damaged, or is no result.
    """
    code, note = opened(os.fspath(path), read(Path(path)))
    if note:
        warnings.warn(note, stacklevel=2)
    return code


def read(path: Path) -> bytes:
    """Return a file's bytes, unless it is too large to be a result."""
    if path.stat().st_size > MAX_RESULT_BYTES:
        raise ValueError(f"{path} is over the limit of {MAX_RESULT_BYTES >> 20} MiB for a result")
    return path.read_bytes()


def opened(name: str, content: bytes) -> tuple[AnyCode, str]:
    """Return a result's code with all that the file knows, and a note if a part was dropped."""
    data = parsed(name, content)
    code = restored(name, data)
    vars(code)["_loaded"] = data
    return code, _take_progress(name, code, data)


def _take_progress(name: str, code: AnyCode, data: Data) -> str:
    if not data.get("progress"):
        return ""
    with reading(name):
        if (data["version"], data["progress"]["source"]) != (__version__, source_digest()):
            return (
                f"{name} is from another version: its claims are kept, and its unfinished stages "
                "start again"
            )
        go_on_from(code, data["progress"])
    return ""


def _is_for(data: Data, record: Record) -> bool:
    """A code and its pair over the zero code are one input."""
    own, code = data.get("input"), record.code
    if own == record.input:
        return True
    if isinstance(code, CodePair):
        return not code.c2.dimension and own == record.input.get("c1")
    return (
        isinstance(own, dict)
        and own.get("c1") == record.input
        and data.get("k") == getattr(code, "dimension", None)
    )


def continued(code: AnyCode, path: Path, loaded: Data | None) -> tuple[Record, str]:
    """Return the record to write to a path, and a note. The code learns what is there already."""
    record = Record(code, loaded)
    if not os.path.lexists(path):
        return record, ""
    content = read(path) if path.is_file() else b""
    data = parsed(str(path), content) if is_result(content) else {}
    if not _is_for(data, record):
        what = "a result for another input" if data else "not a saved result"
        raise FileExistsError(f"{path} is {what}, and is left as it is; choose another name")
    if data == loaded:
        return record, ""
    if data == getattr(code, "_written", None):
        # The code still counts the work that it wrote there, which must not be added twice.
        return Record(code, data | {"work": (loaded or {}).get("work", {})}), ""
    take_claims(str(path), code, data)
    note = _take_progress(str(path), code, data)
    return Record(code, data), note


def write(record: Record, path: Path) -> None:
    """Replace the file in one step, if it is still a result for this input."""
    data = record.data()
    if parts.subjects(record.code):
        data["progress"] = progress_of(record.code, True) | {"source": source_digest()}
    text = text_of(data)
    is_there = os.path.lexists(path)
    if is_there and not _is_for(parsed(str(path), read(path)), record):
        raise FileExistsError(f"{path} is now a result for another input, and is left as it is")
    write_file(path, [text.encode()], force=is_there, private=False)
    vars(record.code)["_written"] = parsed(str(path), text)
