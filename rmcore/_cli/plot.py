"""The command that draws a pair."""

import shlex
from argparse import REMAINDER, Namespace

from rmcore._cli.arguments import (
    Commands,
    Parser,
    add_command,
    add_pair,
    optional_integer,
    pair_from,
)
from rmcore._cli.running import (
    add_bounds,
    add_typical,
    sampling_from,
    seconds_left,
    watched_pair,
)
from rmcore._cli.terminal import write
from rmcore._codes.pair import CodePair

_EXAMPLE = "-q 8 -s 2 --u1 6 --u2 5"


def register(commands: Commands) -> None:
    """Add the command."""
    parser = add_command(
        commands,
        "plot",
        plot,
        f"{_EXAMPLE} -o leakage.svg",
        f"{_EXAMPLE} -m 3 -o grid.svg",
        f"{_EXAMPLE} -o both.svg --compare --family hermitian -q 16 --u1 33 --u2 26",
        group="schemes",
    )
    _add_plot(parser)
    parser.add_argument(
        "--compare", nargs=REMAINDER, help="also draw the pair that the flags after this describe"
    )


def _add_plot(parser: Parser) -> None:
    add_pair(parser, every=True)
    add_bounds(parser)
    add_typical(parser, "also draw what a random group learns on average")
    parser.add_argument("-m", help="draw the exponent grid of this row instead (two variables)")
    parser.add_argument("-o", "--output", metavar="FILE", help="required; - is standard output")
    parser.add_argument("--format", choices=("svg", "tikz"), help="default: by the file's ending")
    parser.add_argument("--force", action="store_true", help="replace an existing file")


def plot(args: Namespace) -> None:
    """Draw the symbols learnt against the size of the group, as SVG or TikZ."""
    from pathlib import Path

    from rmcore._reports.notebook import figure_format
    from rmcore._storage.disk.gate import check_not_a_share
    from rmcore._storage.disk.staging import check_target, write_file
    from rmcore._tasks.display import figure_of

    other, sampling = _compared(args), sampling_from(args)
    if args.output is None and args.format != "tikz":
        raise ValueError("the following arguments are required: -o/--output")
    args.output = args.output or "-"
    by_ending = figure_format(args.output)
    format = args.format or by_ending
    if format != by_ending and Path(args.output).suffix:
        raise ValueError(f"--format {format} does not fit the ending of {args.output}")
    if args.output != "-":
        check_not_a_share(Path(args.output))
        check_target(Path(args.output), args.force)
    with watched_pair(args) as (pair, _):
        m, seconds = optional_integer("m", args.m), seconds_left(args) if args.bounds else None
        document = figure_of(pair, m, other, sampling, seconds).text(format)
    if args.output == "-":
        write(document)
    else:
        write_file(Path(args.output), [document.encode()], args.force, private=False)


def _compared(args: Namespace) -> CodePair | None:
    """Return the pair after --compare. Flags there that describe no pair hold for the plot."""
    if args.compare is None:
        return None
    parser = Parser(prog="rmcore plot")
    _add_plot(parser)
    later = parser.parse_args(
        shlex.split(args.compare[0]) if len(args.compare) == 1 else args.compare
    )
    of_the_search = "bounds", "time_limit", "jobs", "scheduler"
    for name in ("output", "format", "force", "m", "typical", "samples", "seed", *of_the_search):
        if getattr(later, name) != parser.get_default(name):
            setattr(args, name, getattr(later, name))
    try:
        return pair_from(later)
    except ValueError as error:
        raise ValueError(f"after --compare: {error}") from None
