"""What a page shows, as one text that the page holds and sends back.

A search goes on in slices, and may be cancelled or lose its worker between any two. So each slice
returns its answer together with the bounds behind it, and every other call starts from those.
"""

import json
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from hashlib import sha256

from rmcore._input.pairs import Fields
from rmcore._results.restoring import reading
from rmcore._results.snapshot import changes_of, is_whole, snapshot_of, take_snapshot
from rmcore._web.inputs import Read, Texts, read_afresh, remembered


@lru_cache(maxsize=8)
def _key(texts: Texts) -> str:
    return sha256(json.dumps(texts).encode()).hexdigest()[:32]


def _text_of(read: Read) -> str:
    """Return the snapshot of an input that searches work on. It is remade only if it changed."""
    code = read.described.code
    if (changes := changes_of(code)) != read.snapshot.get("changes"):
        read.snapshot.update(changes=changes, text=json.dumps(snapshot_of(code)))
    return str(read.snapshot["text"])


def known_of(inputs: Iterable[Texts]) -> str:
    """Return what the page is to hold of these inputs."""
    return json.dumps({_key(texts): _text_of(remembered(texts)) for texts in inputs})


def go_on_from(inputs: Iterable[Texts], form: Fields) -> None:
    """Give a search what the page holds as `known`, and what some page has stored as `kept`."""
    for texts, name in ((texts, name) for texts in inputs for name in ("known", "kept")):
        read = remembered(texts)
        with suppress(ValueError), reading(name):  # another version's may not fit
            text = json.loads(form.get(name) or "{}").get(_key(texts))
            if text and text != read.snapshot.get("text"):
                take_snapshot(read.described.code, json.loads(text), name == "kept")


@lru_cache(maxsize=2)
def _rebuilt(texts: Texts, text: str) -> Read:
    read = read_afresh(texts)
    take_snapshot(read.described.code, json.loads(text), False)
    return read


def as_shown(texts: Texts, shown: str) -> Read:
    """Return an input that knows just what the page shows. The search's own may know more."""
    read, text = remembered(texts), json.loads(shown).get(_key(texts))
    if text is None or text == _text_of(read):
        return read
    if not is_whole(read.described.code):
        take_snapshot(read.described.code, json.loads(text), False)
        return read
    return _rebuilt(texts, text)
