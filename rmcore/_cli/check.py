"""The command that checks a saved result."""

import sys
from argparse import Namespace

from rmcore._cli.arguments import Commands, add_command
from rmcore._cli.terminal import say
from rmcore._monitor import checked_seconds


def register(commands: Commands) -> None:
    """Add the command."""
    parser = add_command(
        commands, "check", check, "result.json", "result.json --time-limit 60", group="codes"
    )
    parser.epilog = f"exit status: 0 all confirmed, 1 some refuted, 3 some left\n\n{parser.epilog}"
    parser.add_argument("file", metavar="FILE", help="what --save wrote; - is standard input")
    parser.add_argument(
        "--time-limit",
        type=float,
        metavar="SECONDS",
        help="for its searches together (default: 60)",
    )


def check(args: Namespace) -> int:
    """Confirm or refute each claim of a saved result, by a separate program."""
    from pathlib import Path

    from rmcore import checker
    from rmcore._input.loading import contents
    from rmcore._results.files import read
    from rmcore._results.restoring import parsed, verdicts_on

    limit = checker.DEFAULT_SECONDS if args.time_limit is None else args.time_limit
    seconds, name = checked_seconds(limit), "standard input" if args.file == "-" else args.file
    is_piped = args.file == "-"
    content = contents(name, sys.stdin.buffer, for_a_result=True) if is_piped else read(Path(name))
    text, status = checker.report(verdicts_on(name, parsed(name, content), seconds))
    say(text.splitlines())
    return status
