"""The entry point: run a command, and turn whatever stops it into an exit status."""

import re
import signal
import sys
from argparse import SUPPRESS, Action, ArgumentParser, Namespace
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress

from rmcore import __version__
from rmcore._arguments import spelled_as
from rmcore._cli import best, check, distance, explain, files, plot, schemes, survey, tables
from rmcore._cli.arguments import Parser
from rmcore._cli.slips import corrected
from rmcore._cli.terminal import (
    blocking_streams,
    drop_unwritten,
    is_closed_pipe,
    replace_closed_streams,
    say,
    write,
)
from rmcore._families import family_named
from rmcore._monitor import now

_EXAMPLES = """\
examples:
  rmcore weights -q 8 -s 2 --u1 6 --u2 5
  rmcore leakage -q 8 -s 2 --u1 6 --u2 5 --format latex
  rmcore survey -q 8 -s 2 --u1 1..7 --u2 0..6
  rmcore distance --hx hx.mtx --hz hz.mtx
  rmcore best -q 8 -n 64 --privacy 5 --tolerate-losses 11
  rmcore design --max-shares 60 --privacy 5 --local-repair
  rmcore split key -n 5 -k 3 -o shares

Each command has its own --help."""


_COMMANDS = (distance, tables, explain, check, plot, survey, best, schemes, files)
_FLAGS = {
    "label": "--label",
    "equations": "--equations",
    "points": "--points",
    "allow_global": "--global",
    "assume": "--assume {}",
    "bounds": "--bounds",
    "fingerprint": "--fingerprint",
    "force": "--force",
    "gauge": "--gauge",
    "gauge class": "--gauge",
    "lift": "--lift {}",
    "modulus": "--modulus",
    "observable": "--observable",
    "missing q": "missing -q",
    "output": "-o {}",
    "row": "-m",
    "save": "--save FILE",
    "compare": "--compare",
    "typical": "--typical",
    "puncture_c1": "--puncture-c1",
    "secret_at": "--secret-at",
    "time_limit": "--time-limit",
}


class _Version(Action):
    """Looks for the compiled kernel only when it is asked."""

    def __call__(self, parser: ArgumentParser, *_: object, **__: object) -> None:
        from rmcore._kernel.compiled import kernel

        say([f"rmcore {__version__}", f"kernel: {kernel().name}"], sys.stdout)
        parser.exit()


def _overview(commands: Mapping[str, ArgumentParser]) -> str:
    lines = ["Compute what a code-based secret sharing scheme leaks, and run the scheme."]
    groups: dict[str, list[str]] = {}
    for name, parser in commands.items():
        groups.setdefault(parser.get_default("group"), []).append(
            f"  {name:<10}{parser.description}"
        )
    for group in filter(None, groups):
        lines += ["", f"{group}:", *groups[group]]
    return "\n".join(lines)


def _cite(args: Namespace) -> None:
    """Write the sources of what a command would compute. That needs no search."""
    from rmcore._reports.text.bibliography import bibtex

    write(bibtex(args.sources(args), thresholds=args.group == "schemes"))


def run(argv: Sequence[str] | None = None) -> int:
    """Run one command. Errors are raised."""
    parser = Parser(prog="rmcore", usage="rmcore COMMAND [options]", epilog=_EXAMPLES)
    parser.add_argument(
        "--version", action=_Version, nargs=0, help="show the version and the kernel in use"
    )
    commands = parser.add_subparsers(
        metavar="COMMAND", dest="command", required=True, help=SUPPRESS, prog="rmcore"
    )
    for module in _COMMANDS:
        module.register(commands)
    parser.description = _overview(commands.choices)
    flags = {name: own._option_string_actions for name, own in commands.choices.items()}
    words = corrected(sys.argv[1:] if argv is None else argv, flags)
    if {"-h", "--help"} & set(words) and (
        family := re.search(r"--family[ =](\S+)", " ".join(words))
    ):
        with suppress(KeyError):
            commands.choices[words[0]].show_flags_of(family_named(family[1]))
    args = parser.parse_args(words)
    args.started = now()
    status: int = (_cite if vars(args).get("format") == "bibtex" else args.run)(args) or 0
    sys.stdout.flush()
    say([f"note: {args.trusted.trust_note}"] if args.trusted else [], sys.stderr)
    return status


@contextmanager
def _process_settings() -> Iterator[None]:
    """Change what a command needs changed in the whole process, and afterwards put it back."""
    with ExitStack() as restore:
        # Unwinding, where the default would stop dead, removes half-written files.
        for name in ("SIGTERM", "SIGHUP", "SIGQUIT", "SIGBREAK"):
            number = getattr(signal, name, None)
            if number and signal.getsignal(number) == signal.SIG_DFL:  # nohup ignores its signal
                with suppress(ValueError):  # not in the main thread
                    signal.signal(number, lambda number, _: sys.exit(128 + number))
                    restore.callback(signal.signal, number, signal.SIG_DFL)
        # Counts of subcodes can be longer than Python prints by default.
        if hasattr(sys, "set_int_max_str_digits"):
            restore.callback(sys.set_int_max_str_digits, sys.get_int_max_str_digits())
            sys.set_int_max_str_digits(0)
        yield


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status."""
    replace_closed_streams()
    try:
        with _process_settings(), blocking_streams(), spelled_as(_FLAGS):
            return run(argv)
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    except (ValueError, OSError, MemoryError) as error:
        if not is_closed_pipe(error):
            say([f"rmcore: {_described(error)}"], sys.stderr)
        drop_unwritten(sys.stdout)
        return 0 if is_closed_pipe(error) else 2


def _described(error: Exception) -> str:
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    return str(error) or "out of memory"
