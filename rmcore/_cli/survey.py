"""The command that compares many pairs."""

from argparse import Namespace

from rmcore._cli.arguments import Commands, add_command, add_format, add_pair, family_fields
from rmcore._cli.running import seconds_left, show
from rmcore._cli.terminal import status_line
from rmcore._cli.workers import executor_from
from rmcore._monitor import watch
from rmcore._tasks.tightening import tighten_survey


def register(commands: Commands) -> None:
    """Add the command."""
    parser = add_command(
        commands,
        "survey",
        survey,
        "-q 8 -s 2 --u1 1..7 --u2 0..6",
        "--family hermitian -q 16 --u1 30..40 --u2 25..35 --format csv",
        "--family bch -q 2 -n 31,63 --d1 3..9 --d2 5..15 --time-limit 20",
        group="schemes",
        sources=lambda args: family_fields(args)[0].sources,
    )
    add_pair(parser, every=True, matrices=False, limit="for all pairs together (default: 5)")
    add_format(parser)


def survey(args: Namespace) -> None:
    """Compare many pairs. Each number may be a range or a list, as in 1..7 or 2,4,8."""
    from rmcore._input.sweeps import sweep
    from rmcore._reports.tables.survey import survey_table, surveyed

    found = sweep(*family_fields(args))
    with status_line() as status, executor_from(args) as executor, watch(None, status, executor):
        tighten_survey(found.pairs, seconds_left(args))
        named = {"family": args.family} if args.family else {}
        table = survey_table(surveyed(found.pairs), [named | own for own in found.fields])
        show(table._replace(footer=f"{table.footer}\n{found.left_out}".strip()), args, status)
