"""The commands that show a table about a pair of codes."""

from argparse import Namespace
from collections.abc import Sequence
from typing import TYPE_CHECKING

from rmcore._checks import brief
from rmcore._cli.arguments import Commands, add_command, add_format, add_pair
from rmcore._cli.running import (
    add_bounds,
    add_save,
    add_typical,
    limited_pair,
    sampling_from,
    seconds_left,
    show,
    watched,
    watched_pair,
)
from rmcore._codes.pair import CodePair
from rmcore._fields.spelling import Spelling
from rmcore._input.numbers import parse_integer, parse_rows
from rmcore._monitor import now
from rmcore._reports import known
from rmcore._reports.tables import hierarchy
from rmcore._reports.tables.table import Table
from rmcore._reports.text import words
from rmcore._tasks.tightening import close, tighten, tighten_group

if TYPE_CHECKING:
    from rmcore._sharing.scheme import Scheme

_MAX_UNASKED_ROWS = 10**6
_EXAMPLE = "-q 8 -s 2 --u1 6 --u2 5"
_ROWS = "rows to show: 7, 1000..1010 or 1,5,9"


def register(commands: Commands) -> None:
    for name, run, example in (
        ("weights", weights, "-q 16 -s 7 --u1 90 --u2 88 -m 1000..1010 --format csv"),
        ("leakage", leakage, f"{_EXAMPLE} --size 22 --typical"),
    ):
        parser = add_command(
            commands,
            name,
            run,
            _EXAMPLE,
            example,
            "--family hermitian -q 9 --u1 14 --u2 10",
            "-q 4 --c1 big.txt --c2 small.txt --bounds",
            group="schemes" if run is leakage else "codes",
        )
        add_pair(parser, every=True)
        add_format(parser)
        add_bounds(parser)
        add_save(parser)
        rows = parser.add_mutually_exclusive_group()
        rows.add_argument("-m", metavar="ROWS", help=_ROWS)
        rows.add_argument("--all", action="store_true", help="show every row, even over a million")
        if run is leakage:
            rows.add_argument(
                "--size", help="show the least and most that a group this large learns"
            )
            rows.add_argument(
                "--group", dest="holders", metavar="LIST", help="show what these holders learn"
            )
            rows.add_argument(
                "--groups", metavar="M", help="list the groups that just learn M symbols"
            )
            add_typical(parser, "show what a random group learns, of --size or of each size")

    # `css` is in no group, since `distance` does all that it does.
    parser = add_command(
        commands,
        "css",
        css,
        "-q 2 -s 4 --u1 2 --u2 1",
        "-q 2 --hx hx.mtx --hz hz.mtx",
        "--stabilizers shor.txt",
        group="",
    )
    add_pair(parser, every=True)
    add_format(parser)
    add_bounds(parser)

    parser = add_command(commands, "spectrum", spectrum, "-q 2 --c1 golay.txt -m 1", group="codes")
    add_pair(parser, every=True)
    add_format(parser)
    parser.add_argument(
        "-m", metavar="DIMENSIONS", default="1..", help="as in 2 or 1..3 (default: all)"
    )


def _show_rows(args: Namespace, usual: Sequence[str], has_products: bool = False) -> None:
    keys = hierarchy.keys_from(args.columns, usual)
    pair = limited_pair(args)
    if args.m is None and not args.all and pair.codimension > _MAX_UNASKED_ROWS:
        raise ValueError(
            f"there are {brief(pair.codimension)} rows, over a million; "
            "pick some with -m, as in -m 1..100, or ask for --all"
        )
    spans = parse_rows("1.." if args.m is None else args.m, pair.codimension)
    with watched(args, (pair, keys, spans)) as status:
        if args.bounds:
            tighten(pair, keys, spans, seconds_left(args))
        else:
            close(pair, keys, spans)
        table = (hierarchy.bounds_table if args.bounds else hierarchy.hierarchy_table)(
            pair, keys, spans
        )
        if has_products:
            from rmcore._tasks.access import with_products

            seconds = seconds_left(args) if args.bounds else None
            table = with_products(table, _scheme(args, pair), seconds)
    show(table, args, status)


def _scheme(args: Namespace, pair: CodePair) -> "Scheme":
    from rmcore._tasks.access import scheme_for

    return scheme_for(pair, ",".join(args.secret_at or ()))


def _show_groups(args: Namespace) -> None:
    from rmcore._input.positions import parse_positions
    from rmcore._tasks import access

    if args.typical or args.bounds or args.save is not None:
        raise ValueError(
            "--group and --groups are exact, so leave out --typical, --bounds and --save"
        )
    with watched_pair(args) as (pair, status):
        if args.holders is None:
            table = access.groups_table(pair, parse_integer("--groups", args.groups))
        else:
            group = parse_positions("--group", args.holders, pair.length)
            table = access.group_table(_scheme(args, pair), group)
        show(table, args, status)


def weights(args: Namespace) -> None:
    """Show the relative weights M_m, and the generalized weights d_m of C1."""
    _show_rows(args, hierarchy.WEIGHTS)


def leakage(args: Namespace) -> None:
    """Show t_m and r_m: no t_m shares give m symbols of the secret, and any r_m do."""
    if args.holders is not None or args.groups is not None:
        _show_groups(args)
        return
    if sampling := sampling_from(args):
        _show_typical(args, *sampling)
        return
    if args.size is None:
        _show_rows(args, hierarchy.LEAKAGE, bool(args.secret_at))
        return
    with watched_pair(args) as (pair, status):
        size = parse_integer("size", args.size)
        if args.bounds:
            tighten_group(pair, size, seconds_left(args))
        learnt = known.group_ranges(pair, size) if args.bounds else pair.leakage_range(size)
        table = hierarchy.group_table(pair, size, learnt)
        show(table._replace(footer=words.group_sentence(pair, size)), args, status)


def _show_typical(args: Namespace, samples: int, seed: int) -> None:
    from rmcore._reports.tables import typical
    from rmcore._tasks.sampling import at_every_size

    with watched_pair(args) as (pair, status):
        size = None if args.size is None else parse_integer("size", args.size)
        if args.bounds:  # tighter thresholds make more sizes exact
            tighten_group(pair, size or 0, seconds_left(args))
        if size is None:
            show(
                typical.sizes_table(pair, at_every_size(pair, samples, seed), samples, seed),
                args,
                status,
            )
        else:
            found = pair.typical_leakage(size, samples, seed)
            show(typical.group_table(pair, found, samples, seed), args, status)


def css(args: Namespace) -> None:
    """Show the parameters of the quantum CSS code: its length, dimension and two distances."""
    with watched_pair(args) as (pair, status):
        if args.bounds:
            table = _css_bounds(pair, seconds_left(args), args.described.spelling)
        else:
            table = hierarchy.css_table(pair, pair.css()[2:])
        show(table, args, status)


def _css_bounds(pair: CodePair, seconds: float, spelling: Spelling) -> Table:
    from rmcore._quantum.distance import css_question
    from rmcore._reports.text.distance import with_witnesses

    deadline, question = now() + seconds, css_question(pair)
    while question.work(deadline - now()) and now() < deadline:  # both sides are wanted
        pass
    found = question.answer()
    return with_witnesses(hierarchy.css_table(pair, known.distances(pair)), pair, found, spelling)


def spectrum(args: Namespace) -> None:
    """Count the subcodes of dimension m by the size of their support."""
    with watched_pair(args) as (pair, status):
        spans = parse_rows(args.m, pair.codimension)
        spectra = [(m, pair.spectrum(m)) for first, last in spans for m in range(first, last + 1)]
        show(hierarchy.spectrum_table(pair, spectra), args, status)
