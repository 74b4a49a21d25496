"""The command that shows the evidence for one row."""

import json
from argparse import Namespace

from rmcore._cli.arguments import Commands, add_command, add_pair
from rmcore._cli.running import add_bounds, seconds_left, watched_pair
from rmcore._cli.terminal import say, write
from rmcore._input.numbers import parse_integer


def register(commands: Commands) -> None:
    """Add the command."""
    parser = add_command(
        commands,
        "explain",
        explain,
        "-q 5 -s 2 --u1 5 --u2 3 -m 8",
        "-q 2 --c1 golay.txt -m 2 --format latex",
        group="codes",
    )
    add_pair(parser, every=True)
    add_bounds(parser)
    parser.add_argument("-m", required=True, help="the row to explain")
    parser.add_argument("--format", choices=("table", "json", "latex", "bibtex"), default="table")


def explain(args: Namespace) -> None:
    """Prove one row step by step, with a subcode and a group that leaks."""
    from rmcore._reports.text import proof
    from rmcore._tasks.explanation import bounded_explanation, evidence, explanation
    from rmcore._tasks.proving import latex_of_row, proof_of_row

    with watched_pair(args) as (pair, _):
        m = parse_integer("m", args.m)
        if args.bounds:
            paragraphs = bounded_explanation(pair, m, seconds_left(args), args.described.spelling)
        else:
            paragraphs = explanation(pair, m, args.described.spelling)
    lines = proof_of_row(pair, m)
    if args.format == "json":
        say(
            [
                json.dumps(
                    evidence(pair, m, args.described.spelling) | {"proof": proof.as_data(lines)}
                )
            ]
        )
    elif args.format == "latex":
        write(latex_of_row(pair, m))
    else:
        paragraphs += [f"Proof:\n{proof.as_text(lines)}", args.described.was_read]
        say(["\n\n".join(filter(None, paragraphs))])
