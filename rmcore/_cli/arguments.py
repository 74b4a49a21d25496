"""The flags that several commands share, and the pair of codes that they describe."""

import shlex
import sys
from argparse import SUPPRESS, Action, ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING, Any, NoReturn

from rmcore._cli.terminal import say
from rmcore._codes.pair import CodePair
from rmcore._families import families
from rmcore._families.declaration import Family, Parameter
from rmcore._input.numbers import parse_integer
from rmcore._input.pairs import CHANGES, CUTS, family_for
from rmcore._reports.tables.table import FORMATS
from rmcore._reports.text.publishing import sources_of
from rmcore._tasks.given import Described, describe
from rmcore._text import decoded

if TYPE_CHECKING:
    from rmcore._input.files import Given

Commands = Any  # argparse has no public name for what add_subparsers returns


_HELP_WIDTH = 100


class Parser(ArgumentParser):
    """Raises its errors, and takes no abbreviations."""

    def __init__(self, **options: Any) -> None:
        # An abbreviation that works today would break when a later flag shares its start.
        layout = partial(RawDescriptionHelpFormatter, max_help_position=26, width=_HELP_WIDTH)
        super().__init__(allow_abbrev=False, formatter_class=layout, **options)
        self.family_flags: dict[str, Action] = {}

    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message}\nTry '{self.prog} --help'.")

    def show_flags_of(self, family: Family) -> None:
        """Let the help show one family's flags, and no other's."""
        for action in self.family_flags.values():
            action.help = SUPPRESS
        for field in family.fields:
            if field.name in self.family_flags:
                self.family_flags[field.name].help = _help_for(field, family)


def add_command(
    commands: Commands,
    name: str,
    run: Callable[[Namespace], int | None],
    *examples: str,
    group: str,
    sources: Callable[[Namespace], Iterable[str]] | None = None,
) -> Parser:
    """Add a command, described by the docstring of the function that runs it.

    The overview lists it under `group`, if that is not empty. `sources` gives the works for
    `--format bibtex`, by default those of its input's weights.
    """
    epilog = "examples:\n" + "\n".join(f"  rmcore {name} {example}" for example in examples)
    parser: Parser = commands.add_parser(name, description=run.__doc__, epilog=epilog)
    parser.set_defaults(run=run, group=group, sources=sources or sources_of_input)
    parser.set_defaults(described=None, code_file=None, save=None, trusted=None)
    return parser


def sources_of_input(args: Namespace) -> tuple[str, ...]:
    """Return the works that prove the weights of what the flags describe."""
    return sources_of(code_from(args))


def flag_for(name: str) -> str:
    """Return the flag of a parameter."""
    return "-" * min(len(name), 2) + name.replace("_", "-")


def _by_formula(every: bool = True) -> list[Family]:
    return [
        family
        for family in families()
        if not family.takes_matrices and (every or family.implied_by)
    ]


def _names(offered: Iterable[Family]) -> list[str]:
    return list(dict.fromkeys(field.name for family in offered for field in family.fields))


def _help_for(field: Parameter, family: Family, zero: str = "default: the zero code") -> str:
    label = field.label.lower().removesuffix(" of")
    side = field.name[-1] if field.name[-1] in "12" and family.order else ""
    hint = zero if side == "2" else field.hint
    return label + (f" of C{side}" if side else "") + (f" ({hint})" if hint else "")


def add_pair(
    parser: Parser,
    every: bool = False,
    u2_default: str = "default: the zero code",
    for_distance: bool = False,
    matrices: bool = True,
    limit: str = "give up a search after this long",
) -> None:
    """Add the flags of every family and of searches, or only those of the grid codes."""
    offered = _by_formula(every)
    names = ", ".join(family.name for family in offered)
    codes = parser.add_argument_group("codes (numbers may be written 256, 2^8, 2**8 or 1_000)")
    choice = f"one of {names}; with --help, show its flags"
    codes.add_argument("--family", metavar="NAME", help=choice if every else SUPPRESS)
    grid = codes.add_mutually_exclusive_group()
    for name in _names(offered):
        family, field = next((own, f) for own in offered for f in own.fields if f.name == name)
        group = grid if name in ("s", "sizes") else codes
        meaning = _help_for(field, family, u2_default) if family.implied_by else SUPPRESS
        parser.family_flags[name] = group.add_argument(flag_for(name), help=meaning)
    if every:
        parser.usage = f"%(prog)s {'[FILE] ' if matrices else ''}[options]"
        parser.set_defaults(asks_for_a_distance=for_distance)
        if matrices:
            _add_matrices(parser, for_distance)
        cuts = parser.add_argument_group(
            "removing positions, as in 0,3,8..11 (counted from 0)",
            "also: --secret-at LIST makes those of one code the secret; --dual takes the "
            "dual pair;\n"
            "before all these, --subfield Q keeps the words over GF(Q), and --extend adds a parity",
        )
        cuts.add_argument("--secret-at", action="append", help=SUPPRESS)
        cuts.add_argument("--subfield", nargs=1, help=SUPPRESS)
        for flag in ("--dual", "--extend"):
            cuts.add_argument(flag, action="store_const", const=["1"], help=SUPPRESS)
        for name, meaning in CUTS.items():
            cuts.add_argument(flag_for(name), action="append", metavar="LIST", help=meaning)
        add_search(parser, limit)


def _add_matrices(parser: ArgumentParser, for_distance: bool) -> None:
    listed = [
        "FILE, if it says what it is or is a saved result; or else by its flag (- is standard "
        "input):",
        "--c1, --c2 for generators; --h1, --h2 for parity checks; --hx, --hz or --stabilizers",
    ]
    if for_distance:
        listed.append("--dem for a circuit's error model; --logicals beside --h1")
    files = parser.add_argument_group("matrices", "\n".join(listed))
    files.add_argument("code_file", nargs="?", help=SUPPRESS)
    for flag in _matrices():
        files.add_argument(f"--{flag}", metavar="FILE", help=SUPPRESS)
    files.add_argument(
        "--gauge",
        action="store_true",
        help="the operators are a subsystem code's gauge operators" if for_distance else SUPPRESS,
    )
    files.add_argument("--lift", metavar="Z", help="the entries are exponents of circulants")
    files.add_argument(
        "--modulus", metavar="P", help="the entries' modulus, as in 'x^6+x+1' (default: Conway's)"
    )
    files.add_argument("--assume", action="append", metavar="WHAT", help="settle what a note asks")


def add_search(parser: ArgumentParser, limit: str) -> None:
    """Add the time limit, with this meaning, and the workers."""
    search = parser.add_argument_group("searches")
    search.add_argument(
        "--time-limit",
        type=float,
        metavar="SECONDS",
        help=limit,
    )
    workers = search.add_mutually_exclusive_group()
    workers.add_argument("--jobs", metavar="N", help="search in this many processes")
    workers.add_argument("--scheduler", metavar="ADDRESS", help="search on this Dask cluster")


def _matrices() -> dict[str, str]:
    fields = [field for family in families() for field in family.fields if field.kind == "matrix"]
    return dict(named for f in fields for named in [(f.name, f.label), *f.alternatives])


def add_format(parser: ArgumentParser) -> None:
    """Add --format, and the flags that shape a table."""
    formats = *FORMATS, "bibtex"
    meaning = f"{', '.join(FORMATS)}, or bibtex for the sources"
    parser.add_argument("--format", choices=formats, default="table", metavar="NAME", help=meaning)
    parser.add_argument(
        "--columns", metavar="LIST", default="", help="keep these, as CSV names them"
    )
    parser.add_argument("--label", default="", help="give a latex table a caption, and this label")


def optional_integer(name: str, text: str | None) -> int | None:
    """Read a flag's number, if the flag was given."""
    return None if text is None else parse_integer(name, text)


def pair_from(args: Namespace) -> CodePair:
    """Return the pair that the flags describe."""
    return described_by(args).pair


def code_from(args: Namespace) -> "Given":
    """Return the pair, quantum code or circuit that the flags describe."""
    return described_by(args).code


def _given(args: Namespace, names: Iterable[str]) -> dict[str, str]:
    return {name: text for name in names if (text := vars(args).get(name)) is not None}


def _cuts(args: Namespace) -> dict[str, str]:
    return {name: ",".join(vars(args).get(name) or ()) for name in CHANGES}


def described_by(args: Namespace) -> Described:
    """Return what the flags describe, and print the notes on it. It is read only once."""
    if not vars(args).get("described"):
        fields, paths = _fields_and_paths(args)
        files, read = {flag: _read(path) for flag, path in paths.items()}, dict[str, Any]()
        is_binary = vars(args).get("asks_for_a_distance") or args.code_file is not None
        try:
            args.described = describe(fields, files, read, is_binary)
        finally:
            notes = ((files[flag][0], note) for flag in read for note in read[flag].notes)
            say((f"note: {name}: {note}" for name, note in notes), sys.stderr)
        say([f"note: {args.described.note}"] if args.described.note else [], sys.stderr)
        args.trusted = args.described.result
    described: Described = args.described
    return described


def _fields_and_paths(args: Namespace) -> tuple[dict[str, str], dict[str, str]]:
    """Refuse flags that do not go together, in the command line's own words."""
    every = hasattr(args, "c1")
    fields, paths = _given(args, _names(_by_formula(every))), _given(args, _matrices())
    if (file := vars(args).get("code_file")) is not None:
        if paths:
            raise ValueError(f"give {file} or {flag_for(min(paths))}, not both")
        paths = {"": file}
    family = family_for({**fields, **paths, "family": args.family or ("matrices" if file else "")})
    if not (every or (family.code and family.implied_by)):
        raise ValueError(f"this command needs Reed-Muller or Cartesian codes, not {family.name}")
    observable = _given(args, ["observable"])
    if not (paths or family.takes_matrices):
        return family_fields(args)[1] | observable | {"family": family.name}, {}
    extra = [flag_for(name) for name in fields if name != "q"]
    if extra := extra + ([] if family.takes_matrices else ["--family"]):
        raise ValueError(f"matrices give the codes, so leave out {', '.join(extra)}")
    if not paths:
        raise ValueError(f"--family {family.name} needs a file, or its matrices by their flags")
    reading = {"assume": " ".join(args.assume or ()), "gauge": "1" * args.gauge}
    return fields | _given(args, ["modulus", "lift"]) | reading | observable | _cuts(args), paths


def family_fields(args: Namespace) -> tuple[Family, dict[str, str]]:
    """Return the family that the flags name, and its fields, if none is stray or missing."""
    fields = _given(args, _names(_by_formula(hasattr(args, "puncture"))))
    family = family_for({**fields, "family": args.family})
    if family.takes_matrices:
        return family, fields
    names = [field.name for field in family.fields]
    fields |= _given(args, ["modulus", "assume", "lift"]) | (
        {"gauge": ""} if vars(args).get("gauge") else {}
    )
    optional = ["modulus"] if family.fields[-1].kind == "polynomial" else []
    if stray := [name for name in fields if name not in (*names, *optional)]:
        owners = {name: [f.name for f in families() if name in _names([f])] for name in stray}
        # The flag that the fewest families take says best which family was meant.
        telling = min(stray, key=lambda name: len(owners[name]))
        raise ValueError(
            f"{flag_for(telling)} is for --family {' or '.join(owners[telling])}; "
            f"{family.name} codes take {' '.join(map(flag_for, names))}"
        )
    needed = [f.name for f in family.parameters if not (f.default or f.optional)]
    if family.order and not (family.other_order and f"{family.other_order[0].name}1" in fields):
        needed.append(f"{family.order.name}1")
    if "points" in fields:
        fields["points"] = decoded(_read(fields["points"])[1])
    if missing := [flag_for(name) for name in needed if name not in fields]:
        missing = ["-s (or --sizes)" if f == "-s" and not args.family else f for f in missing]
        raise ValueError(f"missing {', '.join(missing)}; for example: {_example(family)}")
    return family, fields | _cuts(args)


def _example(family: Family) -> str:
    fields = next(iter(family.examples.values())).items()
    flags = " ".join(f"{flag_for(name)} {shlex.quote(text)}" for name, text in fields)
    return flags if family.implied_by else f"--family {family.name} {flags}"


def _read(path: str) -> tuple[str, bytes]:
    from rmcore._input.loading import contents

    if path == "-":
        return "standard input", contents("standard input", sys.stdin.buffer)
    with open(path, "rb") as file:
        return path, contents(path, file)
