"""The command for the distance of a code, a quantum code or a circuit."""

from argparse import Namespace
from math import inf

from rmcore._cli.arguments import Commands, add_command, add_format, add_pair, code_from
from rmcore._cli.running import add_save, seconds_left, show, watched
from rmcore._cli.terminal import write
from rmcore._monitor import now, reading_until, watch

_SECONDS = 10.0


def register(commands: Commands) -> None:
    parser = add_command(
        commands,
        "distance",
        distance,
        "stabilizers.txt",
        "--hx hx.mtx --hz hz.mtx --time-limit 600 --jobs 8",
        "--hx gx.txt --hz gz.txt --gauge",
        "circuit.stim --observable 0 --format json",
        "--h1 exponents.txt --lift 27",
        "--family bicycle --sizes 12,6 --poly1 'x^3+y+y^2' --poly2 'y^3+x+x^2'",
        group="codes",
    )
    add_pair(parser, every=True, for_distance=True, limit="stop after this long (default: 10)")
    add_format(parser)
    add_save(parser)
    parser.add_argument("--count", action="store_true", help="count the lightest words")
    parser.add_argument("--witnesses", action="store_true", help="print long ones of both sides")
    parser.add_argument("--list", action="store_true", help="count them, and print them")
    parser.add_argument(
        "--observable", metavar="N", help="of a circuit's observables, take only LN"
    )


def distance(args: Namespace) -> None:
    """Show the distance of a code, a quantum code or a circuit, and the lightest word found."""
    from rmcore._quantum.distance import distance, question_of
    from rmcore._quantum.error_model import ErrorModel
    from rmcore._reports.text import distance as report

    seconds_left(args)  # a bad limit is refused before the files are read
    if args.list and (args.format not in ("table", "json") or args.columns):
        raise ValueError("--list needs the format table or json")
    deadline = inf if args.time_limit is None else now() + seconds_left(args)
    with watch(None if args.time_limit is None else seconds_left(args)):
        code = code_from(args)
    if isinstance(code, ErrorModel):
        with reading_until(deadline):
            question_of(code)
    with watched(args) as status:
        found = distance(code, seconds_left(args, _SECONDS), count=args.count, words=args.list)
    if args.columns or args.label:
        show(report.table(code, found), args, status)
    elif args.format == "table":
        write(
            report.text(
                code, found, args.described.was_read, args.described.spelling, args.witnesses
            )
        )
    elif args.format == "json":
        write(report.as_json(code, found, args.described.spelling))
    else:
        show(report.table(code, found), args, status)
