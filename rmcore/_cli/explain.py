"""The command that shows the evidence for one row."""

import json
from argparse import Namespace

from rmcore._cli.arguments import Commands, add_command, add_pair
from rmcore._cli.running import add_bounds, seconds_left, watched_pair
from rmcore._cli.terminal import say
from rmcore._input.numbers import parse_integer


def register(commands: Commands) -> None:
    """Add the command."""
    parser = add_command(commands, "explain", explain, "-q 5 -s 2 --u1 5 --u2 3 -m 8")
    add_pair(parser, every=True)
    add_bounds(parser)
    parser.add_argument("-m", required=True, help="the row to explain")
    parser.add_argument("--format", choices=("table", "json", "bibtex"), default="table")


def explain(args: Namespace) -> None:
    """Show the evidence for one row: its exponent, a subcode, and a group that leaks."""
    from rmcore._tasks.explanation import bounded_explanation, evidence, explanation

    with watched_pair(args) as (pair, _):
        m = parse_integer("m", args.m)
        if args.bounds:
            paragraphs = bounded_explanation(pair, m, seconds_left(args), args.spelling)
        else:
            paragraphs = explanation(pair, m, args.spelling)
    if args.format == "json":
        say([json.dumps(evidence(pair, m, args.spelling))])
        return
    say(["\n\n".join(filter(None, [*paragraphs, args.was_read]))])
