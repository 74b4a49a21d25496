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
from rmcore._results.restoring import OpenedResult, parsed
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
        >>> from rmcore import ReedMuller, distance
        >>> code = ReedMuller(2, 2, 5)
        >>> print(distance(code))
        [32, 16, 8]
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     save(code, f"{folder}/result.json")
        ...     load(f"{folder}/result.json") == code
        True
    """
    record, there = continued(code, Path(path))
    _warn_of(there)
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
    name = os.fspath(path)
    _warn_of(result := OpenedResult(name, parsed(name, read(Path(path)))))
    return result.code


def read(path: Path) -> bytes:
    """Return a file's bytes, unless it is too large to be a result."""
    with path.open("rb") as file:
        return contents(str(path), file, for_a_result=True)


def _warn_of(result: OpenedResult | None) -> None:
    notes = [result.dropped, result.trust_note * result.is_trusted] if result else []
    for note in filter(None, notes):
        warnings.warn(note, stacklevel=3)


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


def continued(
    code: AnyCode, path: Path, earlier: Data | None = None
) -> tuple[Record, OpenedResult | None]:
    """Return the record to write to a path, and the result there, from which the code learns.

    `earlier` is the result that the code came from, whose claims are kept too.
    """
    record = Record(code, earlier)
    if not os.path.lexists(path):
        return record, None
    content = read(path) if path.is_file() else b""
    data = parsed(str(path), content) if is_result(content) else {}
    if not _is_for(data, record):
        what = "a result for another input" if data else "not a saved result"
        raise FileExistsError(f"{path} is {what}, and is left as it is; choose another name")
    if data == earlier:
        return record, None
    return Record(code, data), OpenedResult(str(path), data, code)


def write(record: Record, path: Path) -> None:
    """Replace the file in one step, if it is still a result for this input."""
    data = record.data()
    if parts.subjects(record.code):
        data["progress"] = progress_of(record.code) | {"source": source_digest()}
    text = text_of(data)
    is_there = os.path.lexists(path)
    if is_there and not _is_for(parsed(str(path), read(path)), record):
        raise FileExistsError(f"{path} is now a result for another input, and is left as it is")
    write_file(path, [text.encode()], force=is_there, private=False)
