"""From the text of a form's fields to what they describe."""

from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from rmcore._input.pairs import CHANGES, Fields, family_for
from rmcore._monitor import without_work
from rmcore._tasks.given import Described, describe

if TYPE_CHECKING:
    from rmcore._input.matrix_record import Matrix

Texts = tuple[tuple[str, str], ...]


class Read(NamedTuple):
    """What a form describes."""

    described: Described
    notes: dict[str, str]
    """How each matrix was read, by its box."""
    snapshot: dict[str, object]
    """The last one that was made of its bounds."""


def input_of(form: Fields) -> Texts:
    """Return the fields that say which code is meant, and not what to show of it."""
    family = family_for(form)
    names = [name for field in family.fields for name in field.names] + [*CHANGES, "observable"]
    names += ["modulus"] if family.fields[-1].kind == "polynomial" else []
    return ("family", family.name), *((n, form[n]) for n in names if form.get(n, "").strip())


def read_afresh(texts: Texts) -> Read:
    """Return what `input_of` a form describes, with nothing yet known of it."""
    fields = dict(texts)
    matrices = [field for field in family_for(fields).fields if field.kind == "matrix"]
    boxes = {name: field.name for field in matrices for name in field.names}
    given = [name for name in boxes if name in fields]
    if matrices and not set(given) & set(matrices[0].names):
        raise ValueError("the first matrix is empty: paste one, or upload a file")
    names = dict(
        zip(given, ["The input"] if len(given) == 1 else ["The first matrix", "The second"] * 3)
    )
    read: dict[str, Matrix] = {}
    with without_work(False):
        described = describe(fields, {name: (names[name], fields[name]) for name in given}, read)
    notes = {
        boxes[name]: "\n".join(
            [
                f"{len(matrix)} × {len(matrix[0])} over GF({matrix.q}), read as {matrix.format}.",
                *(f"Note: {note}." for note in matrix.notes),
            ]
        )
        for name, matrix in read.items()
    }
    if described.result:
        trust = "Its witnesses are checked, and its lower ends are taken on trust."
        notes[boxes[given[0]]] = f"A saved result. {trust}"
    return Read(described, notes, {})


# A searched pair remembers its bounds from one call to the next.
remembered = lru_cache(maxsize=6)(read_afresh)
