"""--save: keep a search in a file while it runs, and when it ends or is stopped."""

import signal
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from rmcore._cli.terminal import say
from rmcore._codes.pair import CodePair
from rmcore._monitor import now
from rmcore._results import files
from rmcore._results.record import Record

# A save comes at least this often, and within these ends takes a small share of the time.
_SHORTEST_PAUSE, _LONGEST_PAUSE, _PAUSE_PER_SAVE = 2.0, 20.0, 30


class Saver:
    """Takes the search's reports of progress, which come where its state is whole."""

    def __init__(self, record: Record, path: Path, status: Callable[[str], object]) -> None:
        self._record, self._path, self._status = record, path, status
        self._due = 0.0
        self._signal = 0

    def __call__(self, line: str) -> None:
        self._status(line)
        self.stop_if_asked()
        if now() >= self._due:
            self.save()

    def save(self) -> None:
        started = now()
        files.write(self._record, self._path)
        pause = _PAUSE_PER_SAVE * (now() - started)
        self._due = now() + min(max(pause, _SHORTEST_PAUSE), _LONGEST_PAUSE)

    def on_signal(self, number: int, _: object) -> None:
        """Wait for the next report, so that no node is lost. A second signal does not wait."""
        if self._signal:
            self.stop_if_asked()
        self._signal = number

    def stop_if_asked(self) -> None:
        if self._signal:
            raise (
                KeyboardInterrupt
                if self._signal == signal.SIGINT
                else SystemExit(128 + self._signal)
            )


@contextmanager
def saving(
    args: Namespace,
    status: Callable[[str], object],
    cells: tuple[CodePair, Sequence[str], Sequence[tuple[int, int]]] | None,
) -> Iterator[Saver]:
    """Save these cells of a pair's table, or else the distance, during a block and after it."""
    described, path = args.described, Path(args.save)
    earlier = described.result.data if described.result and not described.is_changed else None
    if args.save == "-":
        raise ValueError("--save needs a file; for standard output, use --format json")
    record, there = files.continued(described.code, path, earlier)
    say([f"note: {there.dropped}"] if there and there.dropped else [], sys.stderr)
    args.trusted = args.trusted or there
    if cells:
        record.add_cells(*cells)
    else:
        record.has_distance = True
    saver = Saver(record, path, status)
    with ExitStack() as restore:
        for number in (signal.SIGINT, signal.SIGTERM):
            if signal.getsignal(number) != signal.SIG_IGN:
                with suppress(ValueError):  # not in the main thread
                    restore.callback(signal.signal, number, signal.signal(number, saver.on_signal))
        saver.save()
        try:
            yield saver
            record.find_supports()
        except (KeyboardInterrupt, SystemExit, OSError):  # a time limit or a lost worker too
            saver.save()
            raise
        saver.save()
        saver.stop_if_asked()
