"""What the commands on a pair share: the time limit, the workers, and showing a table."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from math import inf

from rmcore._cli.arguments import pair_from
from rmcore._cli.terminal import StatusLine, status_line, write
from rmcore._cli.workers import executor_from
from rmcore._codes.pair import SAMPLES, CodePair
from rmcore._input.numbers import parse_integer
from rmcore._monitor import checked_seconds, now, set_up_until, watch
from rmcore._reports.tables.table import Table, chosen
from rmcore._reports.text.publishing import exported

_BOUNDS_SECONDS = 5.0


def add_bounds(parser: ArgumentParser) -> None:
    """Add --bounds."""
    parser.add_argument(
        "--bounds",
        action="store_true",
        help=f"show proved ranges for what --time-limit (default {_BOUNDS_SECONDS:g}) leaves open",
    )


def add_typical(parser: ArgumentParser, meaning: str) -> None:
    """Add --typical, with the flags of its samples."""
    parser.add_argument("--typical", action="store_true", help=meaning)
    parser.add_argument("--samples", help=f"random groups for an estimate (default {SAMPLES})")
    parser.add_argument("--seed", help="chooses those groups (default 0)")


def sampling_from(args: Namespace) -> tuple[int, int] | None:
    """Return the samples and the seed of --typical, or None without it."""
    if not args.typical:
        if args.samples is not None or args.seed is not None:
            raise ValueError("--samples and --seed are for --typical")
        return None
    if args.m is not None:
        raise ValueError("--typical goes by the size of a group, so leave out -m")
    from rmcore._codes.random_groups import checked_sampling

    samples = SAMPLES if args.samples is None else parse_integer("samples", args.samples)
    return checked_sampling(samples, 0 if args.seed is None else parse_integer("seed", args.seed))


def seconds_left(args: Namespace, default: float = _BOUNDS_SECONDS) -> float:
    """The limit counts from the start of the command, and so covers the reading too."""
    limit = checked_seconds(default if args.time_limit is None else args.time_limit)
    return max(0.0, limit - (now() - args.started))


def add_save(parser: ArgumentParser) -> None:
    """Add --save."""
    parser.add_argument("--save", metavar="FILE", help="keep the result here, and go on from it")


def limited_pair(args: Namespace) -> CodePair:
    """An interval needs the dimensions, so with --bounds the first row reduction always ends."""
    with set_up_until(now() + seconds_left(args) if _is_limited(args) else inf):
        return pair_from(args)


def _is_limited(args: Namespace) -> bool:
    """Whether running out of time is an error."""
    shows_intervals = vars(args).get("bounds") or args.asks_for_a_distance
    return args.time_limit is not None and not shows_intervals


@contextmanager
def watched(
    args: Namespace, cells: tuple[CodePair, Sequence[str], Sequence[tuple[int, int]]] | None = None
) -> Iterator[StatusLine]:
    """Run a block under the limit and on the workers. --save keeps these cells, or the distance."""
    with ExitStack() as stack:
        status = stack.enter_context(status_line())
        progress: Callable[[str], object] = status
        executor = stack.enter_context(executor_from(args))
        if args.save is not None:
            from rmcore._cli.saving import saving

            progress = stack.enter_context(saving(args, status, cells))
        with watch(seconds_left(args) if _is_limited(args) else None, progress, executor):
            yield status


@contextmanager
def watched_pair(args: Namespace) -> Iterator[tuple[CodePair, StatusLine]]:
    """The same, for the pair that the flags describe."""
    pair = limited_pair(args)
    with watched(args, (pair, ("t", "r"), [(1, pair.codimension)])) as status:
        yield pair, status


def show(table: Table, args: Namespace, status: StatusLine) -> None:
    """Write a table in the format that was asked for."""
    was_read = args.described.was_read if args.described else ""
    table = table._replace(footer="\n".join(filter(None, [table.footer, was_read])))
    columns = args.columns.replace(",", " ").split()
    for piece in exported(chosen(table, columns), args.format, args.label):
        status.clear()
        write(piece)
