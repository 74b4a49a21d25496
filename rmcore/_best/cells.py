"""What is known of the longest secret for each length and pair of weights, and the work on it."""

import os
from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count
from threading import RLock
from time import sleep
from typing import Any

from rmcore._best import rules
from rmcore._best.constructions import Listed, best_from, constructed, lengths_for, true_distances
from rmcore._best.limits import programme
from rmcore._best.limits.simple import inner_dimensions, simple_limit
from rmcore._best.plan import PairPlan
from rmcore._best.sources import search
from rmcore._monitor import now, watcher
from rmcore._search.remote import guarded

# As for the cyclic codes that count as known at once, but for those that get searched in time.
_MOST_COSETS, _MOST_WORDS = 9, 2**20
_TURN_SECONDS = 0.02
_ATTEMPTS_PER_PIECE, _PIECES_PER_CORE = 8, 4


class FoundPairs:
    """The pairs that work has found over one field, which serve every nearby cell."""

    def __init__(self, q: int, seed: int) -> None:
        self.q, self.seed, self.lock = q, seed, RLock()
        self.by_length: dict[int, Listed] = defaultdict(Listed)
        self.changes = 0
        self.cyclic_lengths_done: set[int] = set()
        self.cell = lru_cache(maxsize=2**15)(lambda n, a, b: AtlasCell(self, n, a, b))

    def add(self, plan: PairPlan) -> None:
        self.by_length[plan.length].add(plan)
        self.changes += 1


@lru_cache(maxsize=4)
def found_over(q: int, seed: int) -> FoundPairs:
    """Return what has been found so far, so that a later call goes on from there."""
    return FoundPairs(q, seed)


def _attempts(q: int, n: int, goal: int, tries: list[tuple[int, int, int, str]]) -> list[Any]:
    """Return the weights and the rows of the first success. This is what a worker runs."""
    for k2, a, b, seed in tries:
        if rows := search.attempt(q, n, k2, a, b, goal, seed):
            return [a, b, *rows]
    return []


class AtlasCell:
    """One question, with a >= b: the dual pair answers the other."""

    def __init__(self, findings: FoundPairs, n: int, a: int, b: int) -> None:
        self._findings, self.q, self.n, self.a, self.b = findings, findings.q, n, a, b
        self.limit = simple_limit(self.q, n, a, b)
        self._plan = constructed(self.q, n, a, b, self.limit.secret)
        self._changes_seen = 0
        self._seeds = count()
        self._jobs = {"cyclic": self._cyclic, "limit": self._limits, "search": self._search}
        self._running: dict[str, Iterator[None]] = {}
        self._seconds = dict.fromkeys(self._jobs, 0.0)

    @property
    def plan(self) -> PairPlan | None:
        """The best pair that is known."""
        findings = self._findings
        if self._changes_seen != findings.changes:
            self._changes_seen = findings.changes
            for length, listed in list(findings.by_length.items()):
                floor = self._plan.secret if self._plan else 0
                found = best_from([listed], length, self.n, self.a, self.b, floor)
                self._plan = found or self._plan
        return self._plan

    @property
    def lower(self) -> int:
        return plan.secret if (plan := self.plan) else 0

    @property
    def has_work(self) -> bool:
        return bool(self._jobs) and self.lower < self.limit.secret

    @property
    def seconds(self) -> float:
        return sum(self._seconds.values())

    def work(self, deadline: float) -> None:
        """Give a short turn to the job that has had the least time."""
        name, started = min(self._jobs, key=self._seconds.__getitem__), now()
        job = self._running.pop(name, None) or self._jobs[name]()  # an exception ends it for good
        for _ in job:
            if now() >= min(deadline, started + _TURN_SECONDS) or not self.has_work:
                self._running[name] = job
                break
        else:
            del self._jobs[name]
        self._seconds[name] += now() - started

    def _cyclic(self) -> Iterator[None]:
        findings = self._findings
        for length in lengths_for(self.n, False):
            is_of_use = length - self.a - self.b + 2 > self.lower
            if is_of_use and length not in findings.cyclic_lengths_done:
                for plan in true_distances(self.q, length, _MOST_COSETS, _MOST_WORDS):
                    if length in findings.cyclic_lengths_done:  # by another cell
                        break
                    if plan:
                        findings.add(plan)
                    else:
                        yield
                findings.cyclic_lengths_done.add(length)

    def _limits(self) -> Iterator[None]:
        if self.n <= programme.LONGEST:
            ends = self.lower, self.limit.secret
            for limit in programme.tighter_limits(self.q, self.n, self.a, self.b, *ends):
                self.limit = limit or self.limit
                yield

    def _tries(self) -> Iterator[tuple[int, int, int, str]]:
        """Go round the dimensions of C2, for the pair and for its dual."""
        q, n = self.q, self.n
        while shapes := [
            (k2, a, b)
            for a, b in dict.fromkeys([(self.a, self.b), (self.b, self.a)])
            for k2 in inner_dimensions(q, n, a, b, self.lower + 1)
            if q ** max(k2, n - k2) <= search.MOST_COSETS and (b > 1 or not k2)
        ]:
            seed = next(self._seeds)
            yield *shapes[seed % len(shapes)], f"{self._findings.seed} {seed}"

    def _search(self) -> Iterator[None]:
        tries, sent = self._tries(), deque[Any]()
        for first in tries:
            asked = self.q, self.n, self.lower + 1
            if executor := watcher().executor:
                piece = [first, *(each for _, each in zip(range(1, _ATTEMPTS_PER_PIECE), tries))]
                sent.append(executor.submit(*guarded(_attempts, *asked, piece)))
                if len(sent) < _PIECES_PER_CORE * (os.cpu_count() or 1):
                    continue
                while not sent[0].done():
                    sleep(_TURN_SECONDS / 4)
                    yield
                found = [] if (done := sent.popleft()).cancelled() else done.result()
            else:
                found = _attempts(*asked, [first])
            if found:
                self._findings.add(search.plan_of(self.q, *found))
            yield


def cell_for(findings: FoundPairs, n: int, privacy: int, losses: int) -> AtlasCell:
    """Return the cell that answers a question."""
    with findings.lock:
        return findings.cell(n, max(privacy, losses) + 1, min(privacy, losses) + 1)


def oriented(cell: AtlasCell, privacy: int, losses: int) -> PairPlan | None:
    """Return the cell's pair, or its dual if that is what was asked for."""
    return rules.dual(plan) if (plan := cell.plan) and privacy > losses else plan


def tighten(findings: FoundPairs, cells: Sequence[AtlasCell], seconds: float) -> bool:
    """Share the time between the open cells. Return whether more could help."""
    own = watcher()
    deadline, waiting = min(now() + seconds, own.deadline), list(dict.fromkeys(cells))
    with findings.lock:
        while (waiting := [cell for cell in waiting if cell.has_work]) and now() < deadline:
            for cell in sorted(waiting, key=lambda cell: cell.seconds):
                if cell.has_work and now() < deadline:
                    cell.work(deadline)
                    own.report(lambda: _progress(cells))
    own.rest()
    return bool(waiting)


def _progress(cells: Sequence[AtlasCell]) -> str:
    if len(cells) == 1:
        return f"the longest secret is from {cells[0].lower} to {cells[0].limit.secret}"
    return f"{sum(cell.lower < cell.limit.secret for cell in cells)} of {len(cells)} cells are open"
