"""The commands that choose a scheme and try it out."""

import sys
from argparse import Namespace

from rmcore._arguments import spelled_as
from rmcore._cli.arguments import (
    Commands,
    add_command,
    add_format,
    add_pair,
    flag_for,
    optional_integer,
    pair_from,
)
from rmcore._cli.running import show
from rmcore._cli.terminal import say, status_line
from rmcore._design.candidates import FAMILIES, SHARE_LOSS, Requirements
from rmcore._families import family_named
from rmcore._input.numbers import parse_chance, parse_integer
from rmcore._sharing.decoders import NAMES

_CSV_COLUMNS = 9
_LINE = 80
_REQUIREMENTS = {
    "max_shares": "the most shares, up to 4096",
    "shares": "the exact number of shares, in place of --max-shares",
    "privacy": "any group this large must learn nothing (default 1)",
    "reconstruction": "any group this large must recover the secret",
    "max_queries": "a local repair must read at most this many shares",
    "min_secret": "the secret must have at least this many symbols",
    "tolerate_losses": "the secret must survive the loss of any this many shares",
    "limit": "how many schemes to show (default 20)",
}


def register(commands: Commands) -> None:
    parser = add_command(
        commands,
        "design",
        design,
        "--max-shares 256 --privacy 6 --reconstruction 60",
        "--shares 5 --privacy 2 --reconstruction 3",
        "--max-shares 60 --privacy 5 --max-queries 12 --tolerate-losses 5",
        group="schemes",
        sources=lambda _: [key for name in FAMILIES for key in family_named(name).sources],
    )
    for name, meaning in _REQUIREMENTS.items():
        short = ["-n"] if name == "shares" else []
        parser.add_argument(*short, flag_for(name), metavar="N", help=meaning)
    parser.add_argument("-k", metavar="N", help="any k shares recover, and fewer learn nothing")
    parser.add_argument("--local-repair", action="store_true", help="require repair from a line")
    parser.add_argument("-q", help="size of the field (default: the smallest that fits)")
    parser.add_argument("--family", choices=FAMILIES, help="default: both")
    parser.add_argument(
        "--share-loss",
        metavar="CHANCE",
        help=f"that a share is lost, for the chance of losing the file (default {SHARE_LOSS})",
    )
    add_format(parser)

    example = "-q 16 -s 2 --u1 4 --u2 2 --error-rate 0.05 --trials 10000 --seed 1"
    parser = add_command(commands, "simulate", simulate, example, group="schemes")
    add_pair(parser)
    parser.add_argument(
        "--error-rate",
        default="0.05",
        help="chance that a share is wrong, as in 0.05 or 5%% (default 0.05)",
    )
    parser.add_argument("--trials", default="1000", help="repairs for each decoder (default 1000)")
    parser.add_argument("--seed", help="makes the run repeatable")
    parser.add_argument("--decoder", choices=NAMES, help="default: all that apply")
    add_format(parser)


def design(args: Namespace) -> None:
    """List the best schemes that meet your requirements."""
    from textwrap import wrap

    from rmcore._design.design import best_designs, requirements
    from rmcore._design.recommendation import recommend
    from rmcore._reports.tables.designs import design_table, recommendation, split_advice
    from rmcore._tasks.sampling import loss_report

    names = [*_REQUIREMENTS, "q"]
    given = {name: text for name in names if (text := getattr(args, name)) is not None}
    numbers = {name: parse_integer(flag_for(name), text) for name, text in given.items()}
    if args.k is not None:  # as for split
        k = parse_integer("-k", args.k)
        numbers = {"reconstruction": k, "privacy": k - 1} | numbers
    is_stated = args.share_loss is not None
    share_loss = parse_chance("--share-loss", args.share_loss) if is_stated else SHARE_LOSS
    flags = {name: flag_for(name) for name in (*names, "local_repair", "family", "share_loss")}
    with spelled_as(flags):
        limit = numbers.pop("limit", 20)
        wanted = requirements(**numbers, local_repair=args.local_repair, family=args.family)
        try:
            designs = best_designs(wanted, limit)
        except ValueError as error:
            raise ValueError(f"{error}\n{_pointer(wanted, 0)}".strip()) from None
        table = design_table(designs)
        if args.format == "table":
            chosen = recommend(wanted, bool(numbers.keys() & {"tolerate_losses", "reconstruction"}))
            said = [recommendation(chosen.design), loss_report(chosen.design.pair, share_loss)[0]]
            if spare := chosen.assumed_losses:
                said.insert(
                    0, f"Row 1 has no share to spare, so --tolerate-losses {spare} is assumed."
                )
            advice = split_advice(chosen.design)
            table = table._replace(footer="\n".join([*wrap(" ".join(said), _LINE), advice]))
        elif is_stated:
            sentence, facts = loss_report(designs[0].pair, share_loss)
            table = table._replace(facts={"loss": facts})
            if args.format != "json":  # these formats hold the rows alone
                say([f"Row 1: {sentence}"], sys.stderr)
    if pointer := _pointer(wanted, max(found.codimension for found in designs)):
        if args.format == "table":
            table = table._replace(footer=f"{pointer}\n\n{table.footer}")
        else:
            say([f"note: {pointer}"], sys.stderr)
    with status_line() as status:
        if (
            args.format == "csv" and not args.columns
        ):  # programs read these columns by position, so they are fixed
            rows = [row[:_CSV_COLUMNS] for row in table.rows]
            table = table._replace(columns=table.columns[:_CSV_COLUMNS], rows=rows)
        show(table, args, status)


def _pointer(wanted: Requirements, secret: int) -> str:
    from rmcore._tasks.atlas import beyond_the_designer

    if not (better := beyond_the_designer(wanted, secret)):
        return ""
    sentence, (q, n, privacy, losses) = better
    return f"{sentence}:\nrmcore best -q {q} -n {n} --privacy {privacy} --tolerate-losses {losses}"


def simulate(args: Namespace) -> None:
    """Measure how often each local decoder fails, beside its bound."""
    from rmcore._sharing.scheme import Scheme
    from rmcore._tasks.simulation import simulation_table

    error_rate = parse_chance("error rate", args.error_rate)
    scheme, decoders = Scheme(pair_from(args)), [args.decoder] if args.decoder else NAMES
    trials, seed = parse_integer("trials", args.trials), optional_integer("seed", args.seed)
    with status_line() as status:
        show(
            simulation_table(scheme, decoders, error_rate, trials, seed, status),
            args,
            status,
        )
