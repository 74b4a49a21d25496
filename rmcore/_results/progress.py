"""All that a search knows besides its claims: related bounds, and the stages under way."""

import json
from hashlib import sha256

from rmcore._bounds.subject import MAX_MATRIX_LENGTH, Subject
from rmcore._checks import bounded
from rmcore._codes.removal import checked_positions
from rmcore._fields.rows import bits_of, positions_of
from rmcore._proofs.step import taken_on_trust
from rmcore._quantum.distance import AnyCode
from rmcore._results import parts
from rmcore._results.inputs import Data
from rmcore._results.plain import flattened, unflattened
from rmcore._search.subcodes import subcode_inside


def progress_of(code: AnyCode) -> Data:
    """Return each table that a search has worked on, with the state of that search."""
    tables = {}
    for name, subject in parts.subjects(code).items():
        with subject.lock:
            if subject.has_searches or ("table" in vars(subject) and subject.table.supports):
                tables[name] = _bounds(subject)
                if subject.has_searches:
                    tables[name]["stages"] = flattened(subject.searches.state())
    return {"tables": tables, "digest": _digest(tables)}


def _digest(tables: Data) -> str:
    """This finds damage, which in a stage could prove something false. It stops no forger."""
    return sha256(json.dumps(tables, sort_keys=True).encode()).hexdigest()


def _bounds(subject: Subject) -> Data:
    """What follows from the next row by strict growth is left out."""
    table = subject.table
    rows = range(1, (table.count if table.length <= MAX_MATRIX_LENGTH else 1) + 1)
    lower = [[m, table.lower[m], table.lower_step(m).reason] for m in rows]
    supports = [(m, table.supports.get(m), table.supports.get(m + 1, 0)) for m in rows]
    return {
        "lower": [row for m, row in zip(rows, lower) if table.lower[m] > table.lower[m - 1] + 1],
        "supports": [
            [m, positions_of(own)]
            for m, own, next_up in supports
            if own and (own != next_up & next_up - 1 or m == rows[-1])
        ],
    }


def go_on_from(code: AnyCode, progress: Data) -> bool:
    """Take over what `progress_of` gave for the same input. Each support is checked.

    Return whether a lower end, or a stage under way, was taken on trust.
    """
    if progress["digest"] != _digest(progress["tables"]):
        raise ValueError("its progress does not match its digest")
    subjects, is_trusted = parts.subjects(code), False
    for name, saved in progress["tables"].items():
        subject = subjects[name]
        for m, positions in saved["supports"]:
            support = bits_of(checked_positions(positions, subject.length))
            if len(subcode_inside(subject.problem, support, bounded("m", m, 1, None))) < m:
                raise ValueError(f"a support does not hold {m} dimensions")
            subject.table.offer(m, support)
        for m, lower, reason in saved["lower"]:
            is_trusted |= lower > subject.table.lower[bounded("m", m, 1, subject.count)]
            subject.table.enter(taken_on_trust(m, bounded("lower", lower, 1, None), reason))
        if "stages" in saved and not subject.has_searches:  # a search of its own is further on
            memory, runs = unflattened(saved["stages"])
            subject.searches.go_on_from(memory, runs)
            is_trusted |= bool(runs)
            subject.table.rests_on_a_file = True
    return is_trusted
