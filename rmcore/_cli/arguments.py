"""The flags that several commands share, and the pair of codes that they describe."""

import sys
from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable
from typing import Any, NoReturn

from rmcore._cli.terminal import say
from rmcore._codes.pair import CodePair
from rmcore._input.numbers import parse_integer
from rmcore._input.pairs import parse_pair
from rmcore._reports.table import FORMATS

_MATRICES = {
    "c1": "generator matrix of C1",
    "c2": "generator matrix of C2 (default: zero)",
    "h1": "parity checks of C1",
    "h2": "parity checks of C2",
    "hx": "X checks of a quantum code",
    "hz": "Z checks of a quantum code",
    "stabilizers": "stabilizers, as Pauli strings or X|Z rows",
}
Commands = Any  # argparse has no public name for what add_subparsers returns


class Parser(ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # An abbreviation that works today would break when a later flag shares its start.
        super().__init__(allow_abbrev=False, formatter_class=RawDescriptionHelpFormatter, **options)

    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message}\nTry '{self.prog} --help'.")


def add_command(
    commands: Commands, name: str, run: Callable[[Namespace], int | None], *examples: str
) -> ArgumentParser:
    """Add a command, described by the docstring of the function that runs it."""
    epilog = "examples:\n" + "\n".join(f"  rmcore {name} {example}" for example in examples)
    parser: ArgumentParser = commands.add_parser(
        name, help=run.__doc__, description=run.__doc__, epilog=epilog
    )
    parser.set_defaults(run=run)
    return parser


def add_pair(
    parser: ArgumentParser, matrices: bool = False, u2_default: str = "default -1"
) -> None:
    codes = parser.add_argument_group("codes (numbers may be written 256, 2^8, 2**8 or 1_000)")
    codes.add_argument("-q", help="size of the field, a prime power")
    grid = codes.add_mutually_exclusive_group()
    grid.add_argument("-s", help="number of variables")
    grid.add_argument("--sizes", help="sides of a Cartesian grid, as in 4,5,8, in place of -s")
    codes.add_argument("--u1", help="order of C1")
    codes.add_argument("--u2", help=f"order of C2 ({u2_default})")
    if matrices:
        files = parser.add_argument_group(
            "matrices (- is standard input; -q only if no file names it)"
        )
        for flag, meaning in _MATRICES.items():
            files.add_argument(f"--{flag}", metavar="FILE", help=meaning)
        files.add_argument(
            "--modulus", help="the entries' modulus, as in 'x^6+x+1' (default: Conway's)"
        )
        files.add_argument(
            "--assume", action="append", metavar="WHAT", help="settle what a note asks"
        )
        parser.add_argument(
            "--time-limit", type=float, metavar="SECONDS", help="give up a search after this long"
        )


def add_format(parser: ArgumentParser) -> None:
    parser.add_argument("--format", choices=FORMATS, default="table", help="default: table")


def optional_integer(name: str, text: str | None) -> int | None:
    return None if text is None else parse_integer(name, text)


def pair_from(args: Namespace) -> CodePair:
    paths = {flag: path for flag in _MATRICES if (path := getattr(args, flag, None)) is not None}
    if paths:
        if any(value is not None for value in (args.s, args.sizes, args.u1, args.u2)):
            raise ValueError("matrices give the codes, so leave out -s, --sizes, --u1 and --u2")
        return _matrix_pair(args, paths)
    needed = {
        "-q": args.q,
        "-s (or --sizes)": args.sizes if args.s is None else args.s,
        "--u1": args.u1,
    }
    if missing := [flag for flag, value in needed.items() if value is None]:
        raise ValueError(f"missing {', '.join(missing)}; for example: -q 8 -s 2 --u1 6 --u2 5")
    return parse_pair(args.q, args.s, args.sizes, args.u1, args.u2)


def _matrix_pair(args: Namespace, paths: dict[str, str]) -> CodePair:
    from rmcore._input.matrices import Matrix
    from rmcore._input.matrix_pairs import matrix_pair

    files = {flag: _read(path) for flag, path in paths.items()}
    read: dict[str, Matrix] = {}
    try:
        return matrix_pair(
            files, optional_integer("q", args.q), args.modulus, args.assume or (), read
        )
    finally:
        say(
            (f"note: {files[flag][0]}: {note}" for flag in read for note in read[flag].notes),
            sys.stderr,
        )


def _read(path: str) -> tuple[str, bytes]:
    from rmcore._input.matrices import MAX_BYTES

    if path == "-":
        return "standard input", sys.stdin.buffer.read(MAX_BYTES + 1)
    with open(path, "rb") as file:
        return path, file.read(MAX_BYTES + 1)
