"""One stage in progress, here or on an executor.

A node stays pending until its worker's result is merged. So a piece that is lost, cancelled or
interrupted is simply done again.
"""

import sys
from collections import Counter
from copy import copy
from itertools import accumulate, islice
from math import inf, sqrt
from typing import TYPE_CHECKING

from rmcore._kernel.growing import SeenSupports
from rmcore._monitor import now
from rmcore._search import costs
from rmcore._search.remote import MISMATCH, Delivery, delivery_of, guarded
from rmcore._search.stage import Entry, Finding, Offer, Stage, work, work_elsewhere

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

MEASURABLE = 0.1
"""Once this much of a tree is done, its pace so far is the best guide to the rest."""
_FEWEST_PIECES = 4
_MOST_NODES_SENT = 2000
_SPARE_NODES = 3  # a piece gets this many times the nodes that it is likely to finish
_MOST_SEEN_SENT = 200_000
_MOST_FAILURES = 3
_WAIT_SECONDS = 0.05


RunState = tuple[float, float, float, dict[int, int], list[Entry]]
"""The steps to go and those spent, the share done, the tally, and the nodes left."""


class Run:
    """The nodes of a stage that are still to do, and what the others gave."""

    def __init__(self, stage: Stage, estimate: float) -> None:
        self.stage, self._estimate = stage, estimate
        self.spent = self.seconds = 0.0
        self._pending: dict[Future[Finding | None], tuple[list[Entry], float]] = {}
        self._window, self._failures, self._quickest = _FEWEST_PIECES, 0, inf
        self._may_cancel = True
        self._delivery: Delivery | None = None
        self._start()

    def _start(self) -> None:
        self.done, self.has_found = 0.0, False
        self.tally: Counter[int] = Counter()
        self._stack = self.stage.shared_out(1.0, self.stage.roots())
        self._seen: set[int] = set()
        self._seen_in_c = SeenSupports()
        self._is_advancing = False

    @property
    def finished(self) -> bool:
        return not (self._stack or self._pending or self._is_advancing)

    @property
    def remaining(self) -> float:
        """The likely steps to go, between what was foreseen and what has been measured."""
        foreseen = max(self._estimate - self.spent, self.spent / 4)
        if self.spent < 2 * costs.SLICE or not self.done:  # nothing to measure yet
            return foreseen
        measured = self.spent * max(1 - self.done, 1e-3) / max(self.done, 1e-12)
        return measured if self.done > MEASURABLE else sqrt(foreseen * measured)

    def advance(self, limit: int, offer: Offer, executor: "Executor | None", steps: float) -> float:
        """Work for about this many steps, offer what is found, and return the steps taken."""
        started, spent = now(), self.spent
        if self._is_advancing:  # an interrupt may have lost nodes
            self.recall()
            self._start()
        self._is_advancing = True
        if executor and (self._pending or self._is_worth_sending()):
            self._send(limit, executor)
            self._receive(offer)
        else:
            finding = work(
                self.stage, self._stack, Finding(limit, self._seen, self._seen_in_c), steps
            )
            self._stack = []
            self._merge(finding, offer)
        self._is_advancing = False
        self.seconds += now() - started
        if self._failures > _MOST_FAILURES:
            self._failures = 0
            raise ChildProcessError(f"the workers keep failing: {self._failure!r}")
        return self.spent - spent

    def _is_worth_sending(self) -> bool:
        """A stage that may end at once, or has too few nodes to share out, starts here."""
        is_wide = len(self._stack) >= _FEWEST_PIECES and not self.stage.stops_at_a_find
        is_long = self.stage.can_travel and self.remaining > costs.WORTH_SENDING
        return is_long and (is_wide or self.spent > 0)

    def state(self) -> "RunState | None":
        """Return what is left and what was gathered, unless an interrupt has just lost nodes."""
        if self._is_advancing or not (self.stage.can_travel and self.stage.can_be_saved):
            return None
        waiting = [entry for entries, _ in self._pending.values() for entry in entries]
        return self.remaining, self.spent, self.done, dict(self.tally), self._stack + waiting

    def go_on_from(self, state: "RunState") -> None:
        """Take over the state of an earlier run of the same stage."""
        _, self.spent, self.done, tally, self._stack = state
        self.tally = Counter(tally)

    def recall(self) -> None:
        """Give up waiting for the pieces that are out."""
        for future, (entries, _) in list(self._pending.items()):
            self._stack += entries
            del self._pending[future]
            if self._may_cancel:
                future.cancel()

    def _merge(self, finding: Finding, offer: Offer) -> None:
        for m, support in finding.supports:
            self.has_found = True
            offer(m, support)
        self.stage.gather(finding.words)
        self.tally.update(finding.tally)
        self.spent += finding.steps
        self.done += finding.done
        self._stack += finding.left
        if self.stage.gives_up(self.spent):
            self._stack = []

    def _send(self, limit: int, executor: "Executor") -> None:
        # Before Python 3.12, a cancelled future hangs a process pool that then loses a worker.
        is_process_pool = any(
            kind.__name__ == "ProcessPoolExecutor" for kind in type(executor).__mro__
        )
        self._may_cancel = sys.version_info >= (3, 12) or not is_process_pool
        workers = getattr(executor, "_max_workers", None)
        window = 2 * workers if workers else self._window
        # Small pieces at the end keep all workers busy, and at the start little is lost to a find.
        share = min(self.remaining, self.spent) / window / 2
        self._piece = min(costs.LARGEST_PIECE, max(costs.SLICE, share))
        parts = min(window - len(self._pending), len(self._stack))
        if parts <= 0:
            return
        kept = max(0, len(self._stack) - self._nodes_to_send(parts))
        sent, self._stack = self._stack[kept:], self._stack[:kept]
        seen = list(islice(self._seen, _MOST_SEEN_SENT))
        stage = self.stage
        if stage.bulk is not None:
            self._delivery, stage = delivery_of(stage.bulk, workers or 1), copy(stage)
            stage.bulk = None
        for part in range(parts):
            entries = sent[part::parts]
            parcel = self._delivery and self._delivery.next_parcel()
            call, piece = guarded(work_elsewhere, stage, parcel, entries, limit, seen, self._piece)
            try:
                self._pending[executor.submit(call, piece)] = entries, now()
            except (RuntimeError, OSError) as error:
                self._fail(entries, error)

    def _nodes_to_send(self, parts: int) -> int:
        """Return how many nodes go out. The others wait in order, as early ones hold most finds."""
        most = _MOST_NODES_SENT * parts
        if not (self.done and self.spent):
            return most
        wanted = _SPARE_NODES * parts * self._piece * self.done / self.spent
        shares = accumulate(share for share, _ in islice(reversed(self._stack), most))
        return max(parts, 1 + sum(total < wanted for total in shares))

    def _receive(self, offer: Offer) -> None:
        from concurrent.futures import FIRST_COMPLETED, wait

        for future in wait(self._pending, _WAIT_SECONDS, FIRST_COMPLETED).done:
            entries, sent_at = self._pending.pop(future)
            failure = "cancelled" if future.cancelled() else future.exception()
            if isinstance(failure, ImportError):
                raise ChildProcessError(f"a worker was refused ({failure}): {MISMATCH}")
            if failure:
                self._fail(entries, failure)
                continue
            self._failures, finding = 0, future.result()
            if finding is None:
                assert self._delivery
                self._stack += entries
                self._delivery.copies_due += 1
                continue
            self._merge(finding, offer)
            if len(self._seen) < _MOST_SEEN_SENT:
                self._seen |= finding.seen
            if finding.steps >= self._piece:
                self._adapt((now() - sent_at) / finding.steps)

    def _fail(self, entries: list[Entry], cause: object) -> None:
        self._stack += entries
        self._failures, self._failure = self._failures + 1, cause

    def _adapt(self, pace: float) -> None:
        """An executor need not say how many workers it has: send more until pieces queue up."""
        self._quickest = min(self._quickest, pace)
        self._window = max(_FEWEST_PIECES, self._window + (1 if pace < 2 * self._quickest else -1))
