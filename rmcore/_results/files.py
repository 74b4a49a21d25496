"""Saved results on disk."""

import os
import warnings
from pathlib import Path

from rmcore._codes.pair import CodePair
from rmcore._input.loading import contents
from rmcore._quantum.distance import AnyCode
from rmcore._results import parts
from rmcore._results.inputs import Data
from rmcore._results.progress import progress_of
from rmcore._results.record import Record, text_of
from rmcore._results.restoring import parsed, restored, take_claims, take_progress
from rmcore._search.remote import source_digest
from rmcore._storage.disk.staging import write_file
from rmcore._text import is_result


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
    record, note, is_trusted = continued(code, Path(path), getattr(code, "_loaded", None))
    _warn(path, note, is_trusted)
    record.add_what_was_asked()
    record.find_supports()
    write(record, Path(path))


def load(path: str | os.PathLike[str]) -> AnyCode:
    """Return the code, pair or circuit of a saved result. Its searches go on from there.

    Each witness is checked. A lower end cannot be, so one that is not known at once gives a
    `UserWarning`, and its reason starts with `saved result`.

    Raises:
        ValueError: If the file is damaged, or is no result.
    """
    code, note, is_trusted = opened(os.fspath(path), read(Path(path)))
    _warn(path, note, is_trusted)
    return code


def read(path: Path) -> bytes:
    """Return a file's bytes, unless it is too large to be a result."""
    with path.open("rb") as file:
        return contents(str(path), file, for_a_result=True)


def opened(name: str, content: bytes) -> tuple[AnyCode, str, bool]:
    """Return a result's code with all that the file knows.

    Also return a note if a part was dropped, and whether a lower end was taken on trust.
    """
    data = parsed(name, content)
    code, trusts_a_claim = restored(name, data)
    vars(code)["_loaded"] = data
    note, trusts_progress = take_progress(name, code, data)
    return code, note, trusts_a_claim or trusts_progress


def trust_note(name: str) -> str:
    """Say that lower ends rest on a file."""
    return f"lower ends from {name} are taken on trust; `rmcore check` proves what it can"


def _warn(path: str | os.PathLike[str], note: str, is_trusted: bool) -> None:
    for message in filter(None, [note, trust_note(os.fspath(path)) if is_trusted else ""]):
        warnings.warn(message, stacklevel=3)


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


def continued(code: AnyCode, path: Path, loaded: Data | None) -> tuple[Record, str, bool]:
    """Return the record to write to a path, and what `opened` says. The code learns from it."""
    record = Record(code, loaded)
    if not os.path.lexists(path):
        return record, "", False
    content = read(path) if path.is_file() else b""
    data = parsed(str(path), content) if is_result(content) else {}
    if not _is_for(data, record):
        what = "a result for another input" if data else "not a saved result"
        raise FileExistsError(f"{path} is {what}, and is left as it is; choose another name")
    if data == loaded:
        return record, "", False
    if data == getattr(code, "_written", None):
        # The code still counts the work that it wrote there, which must not be added twice.
        return Record(code, data | {"work": (loaded or {}).get("work", {})}), "", False
    trusts_a_claim = take_claims(str(path), code, data)
    note, trusts_progress = take_progress(str(path), code, data)
    return Record(code, data), note, trusts_a_claim or trusts_progress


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
