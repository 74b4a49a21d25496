"""A search as a tree of small nodes, so that it can be paused, resumed, and cut into pieces."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import Any, TypeVar

from rmcore._kernel.growing import SeenSupports
from rmcore._proofs import rules
from rmcore._search import costs
from rmcore._search.remote import opened

# A node, with its share of the whole tree.
Entry = tuple[float, Any]
Offer = Callable[[int, int], object]
_MOST_SEEN = 2_000_000
_T = TypeVar("_T")


class Finding:
    """What one piece of work comes back with."""

    def __init__(
        self, limit: int, seen: set[int] | None = None, seen_in_c: SeenSupports | None = None
    ) -> None:
        self.limit = limit
        """Only supports of at most this size are of interest."""
        self.seen = set() if seen is None else seen
        """Supports that are searched, or whose nodes are waiting."""
        self.seen_in_c = seen_in_c or SeenSupports()
        self.supports: list[tuple[int, int]] = []
        """What was found: each a dimension, and a set of positions as bits."""
        self.tally: Counter[int] = Counter()
        self.words: list[bytes] = []
        """Packed words, for the stage to `gather`."""
        self.steps = self.done = 0.0
        self.left: list[Entry] = []


class Stage(ABC):
    """Once no node is left, weight number `m` is at least `proves`, or was found.

    A stage pickles, and so do its nodes. Expanding one changes nothing but the finding.
    """

    rule = rules.FOUND
    """What proves its conclusion. A stage that only looks for supports has no other."""
    m = 1
    proves = 0
    stops_at_a_find = True
    can_travel = can_be_saved = True
    bulk: Hashable = None
    """A large part of the stage, which is sent to each worker only once."""

    @abstractmethod
    def roots(self) -> Sequence[Any]:
        """Return the nodes at the top."""

    @abstractmethod
    def expand(self, node: Any, finding: Finding) -> Sequence[Any]:
        """Do a few milliseconds of work at most, and return the nodes below."""

    def gather(self, words: list[bytes]) -> None:
        """Take the words of a finding, wherever that was made."""
        assert not words

    def gives_up(self, spent: float) -> bool:
        """Say whether to drop the nodes left after these steps. Only if it proves nothing."""
        return False

    def size(self, node: Any) -> float:
        """Return the likely work below a node, as compared with its siblings."""
        return 1.0

    def conclusion(self, tally: Counter[int]) -> tuple[int, bool]:
        """Return the lower bound that the whole tree proves, and whether it is the weight."""
        return self.proves, False

    def shared_out(self, share: float, nodes: Sequence[Any]) -> list[Entry]:
        sizes = list(map(self.size, nodes))
        share /= sum(sizes) or 1
        return [(share * size, node) for size, node in zip(sizes, nodes)][::-1]


def in_parts(nodes: list[_T], count: int) -> list[list[_T]]:
    """Cut a list into at most `count` runs. A call for each small node would cost too much."""
    size = max(1, -(-len(nodes) // count))
    return [nodes[start : start + size] for start in range(0, len(nodes), size)]


class Attempt(Stage):
    """One randomised try, which proves nothing. `work` offers supports, and yields its steps."""

    stops_at_a_find = can_travel = False

    def __init__(self, work: Callable[[Offer], Iterator[float]]) -> None:
        self._work = work
        self._found: list[tuple[int, int]] = []

    def roots(self) -> list[Iterator[float]]:
        return [self._work(lambda m, support: self._found.append((m, support)))]

    def expand(self, node: Iterator[float], finding: Finding) -> list[Iterator[float]]:
        taken = 0.0
        for steps in node:
            if (taken := taken + steps) > costs.CHEAP:
                break
        finding.steps += taken
        finding.supports += self._found
        self._found = []
        return [node] if taken > costs.CHEAP else []


def work(stage: Stage, entries: list[Entry], finding: Finding, steps: float) -> Finding:
    """Go depth first for about this many steps. `entries` is left as it is."""
    stack = finding.left = list(entries)
    if len(finding.seen) > _MOST_SEEN:
        finding.seen.clear()
    while stack and finding.steps < steps and not (finding.supports and stage.stops_at_a_find):
        share, node = stack.pop()
        if below := stage.expand(node, finding):
            stack += stage.shared_out(share, below)
        else:
            finding.done += share
        finding.steps += 1 + len(below)
    return finding


def work_elsewhere(
    stage: Stage,
    parcel: tuple[bytes, object] | None,
    entries: list[Entry],
    limit: int,
    seen: list[int],
    steps: float,
) -> Finding | None:
    """Return None if the stage's bulk must be sent again. Only newly seen supports travel back."""
    if parcel:
        stage.bulk = opened(*parcel)
        if stage.bulk is None:
            return None
    finding = work(stage, entries, Finding(limit, set(seen)), steps)
    finding.seen.difference_update(seen)
    finding.seen_in_c = SeenSupports()
    return finding
