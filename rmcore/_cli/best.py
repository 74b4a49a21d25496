"""The command that finds the best pair."""

import json
import sys
from argparse import Namespace
from collections.abc import Sequence
from typing import TYPE_CHECKING

from rmcore._arguments import named, spelled_as
from rmcore._checks import bounded
from rmcore._cli.arguments import Commands, add_command, add_format, add_search
from rmcore._cli.running import seconds_left, show
from rmcore._cli.terminal import StatusLine, say, status_line, write
from rmcore._cli.workers import executor_from
from rmcore._input.numbers import parse_integer
from rmcore._monitor import watch
from rmcore._reports.tables.table import chosen

if TYPE_CHECKING:
    from rmcore._best.answer import BestPair

_FLAGS = {
    "n": "-n",
    "privacy": "--privacy",
    "losses": "--tolerate-losses",
    "min_secret": "--min-secret",
}


def register(commands: Commands) -> None:
    """Add the command."""
    parser = add_command(
        commands,
        "best",
        best,
        "-q 8 -n 64 --privacy 5 --tolerate-losses 11",
        "-q 2 -n 16 --privacy 1..4 --tolerate-losses 1..4 --format csv",
        "-q 2 --dz 5 --dx 3 --min-secret 4",
        group="schemes",
        sources=_sources,
    )
    parser.add_argument("-q", required=True, help="size of the field, up to 256")
    parser.add_argument("-n", help="the number of shares, up to 1024")
    privacy, losses = (parser.add_mutually_exclusive_group() for _ in range(2))
    privacy.add_argument("--privacy", metavar="T", help="any group this large learns nothing")
    losses.add_argument("--tolerate-losses", metavar="E", help="any this many shares may be lost")
    privacy.add_argument("--dx", metavar="D", help="in quantum terms, the privacy plus 1")
    losses.add_argument("--dz", metavar="D", help="in quantum terms, the losses plus 1")
    parser.add_argument(
        "--min-secret", metavar="L", help="find the best length, privacy or losses: leave it out"
    )
    parser.add_argument("--show", choices=("matrices", "python"), help="print the pair itself")
    parser.add_argument("--save", metavar="FILE", help="keep the pair and both proofs here")
    parser.add_argument("--seed", default="0", help="chooses the random search (default 0)")
    add_format(parser)
    add_search(parser, "for all cells together (default: 5); 0 for constructions alone")


def _sources(_: Namespace) -> Sequence[str]:
    from rmcore._reports.tables.best import SOURCES

    return SOURCES


def best(args: Namespace) -> None:
    """Find the longest secret that any pair has. Each number may be a range, as in 1..7."""
    with spelled_as(_FLAGS), status_line() as status, executor_from(args) as executor:
        with watch(None, status, executor):
            answers = _answers(args)
        status.clear()
        if args.save is not None:
            _save(answers[0], args.save)
        _show(answers, args, status)


def _answers(args: Namespace) -> "list[BestPair]":
    from rmcore._best.answer import best_pair
    from rmcore._input.sweeps import parse_choices
    from rmcore._tasks.atlas import best_pairs

    texts = {"n": args.n, "privacy": args.privacy, "losses": args.tolerate_losses}
    given = {name: parse_choices(name, text) for name, text in texts.items() if text is not None}
    for name, flag, text in (("privacy", "--dx", args.dx), ("losses", "--dz", args.dz)):
        if text is not None:
            given[name] = [bounded(flag, d, 1, None) - 1 for d in parse_choices(flag, text)]
    has_ranges = any(len(values) > 1 for values in given.values())
    if has_ranges and (args.save is not None or args.show or args.min_secret is not None):
        raise ValueError("--save, --show and --min-secret are for one pair, so give no range")
    if args.save == "-":
        raise ValueError("--save needs a file; for standard output, use --format json")
    q, seed = parse_integer("q", args.q), parse_integer("seed", args.seed)
    if args.min_secret is not None:
        n, privacy, losses = (given[name][0] if name in given else None for name in texts)
        wanted = parse_integer("min_secret", args.min_secret)
        return [best_pair(q, n, privacy, losses, seconds_left(args), min_secret=wanted, seed=seed)]
    if missing := [named(name) for name in texts if name not in given]:
        raise ValueError(f"missing {', '.join(missing)}; with --min-secret, one may be left out")
    return best_pairs(q, given["n"], given["privacy"], given["losses"], seconds_left(args), seed)[0]


def _save(found: "BestPair", name: str) -> None:
    from pathlib import Path

    from rmcore._results import files
    from rmcore._results.best import with_best

    if found.pair:
        files.write(with_best(files.continued(found.pair, Path(name))[0], found), Path(name))
    else:
        say([f"note: {found.construction}, so nothing is saved"], sys.stderr)


def _show(answers: "list[BestPair]", args: Namespace, status: StatusLine) -> None:
    from rmcore._reports.tables import best as report

    found, is_one = answers[0], len(answers) == 1 and not args.columns
    if args.show:
        _show_pair(found, args.show)
    elif is_one and args.format == "table":
        say([report.headline(found), *report.ends(found)])
    elif is_one and args.format == "json":
        write(json.dumps(report.facts(found), indent=2) + "\n")
    else:
        table = report.best_table(answers)
        if not args.columns and args.format in ("table", "latex"):
            table = chosen(
                table, [*report.BRIEF_COLUMNS, *["construction"] * (args.format == "table")]
            )
        show(table, args, status)


def _show_pair(found: "BestPair", how: str) -> None:
    if not (pair := found.pair):
        say([f"note: {found.construction}"], sys.stderr)
        return
    matrices = {"c1": pair.c1.generator_matrix(), "c2": pair.c2.generator_matrix()}
    say(["from rmcore import CodePair, LinearCode", ""] * (how == "python"))
    for name, matrix in matrices.items():
        rows = matrix or [[0] * pair.length]
        if how == "python":
            say([f"{name} = LinearCode({pair.q}, [", *(f"    {row}," for row in rows), "])"])
        else:
            say([f"# {name.upper()} over GF({pair.q})", *(" ".join(map(str, r)) for r in rows)])
    say(["pair = CodePair(c1, c2)"] * (how == "python"))
