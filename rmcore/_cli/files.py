"""The commands that store files as shares."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO

from rmcore._cli.arguments import (
    Commands,
    Parser,
    add_command,
    add_pair,
    optional_integer,
    pair_from,
)
from rmcore._cli.terminal import say, status_line


def register(commands: Commands) -> None:
    parser = add_command(
        commands,
        "split",
        split,
        "key -n 5 -k 3 -o shares --text",
        "backup.tar -o disk1 -o disk2 -o disk3 -o disk4",
        "notes.txt -q 16 -s 2 --u1 6 --u2 3 -o shares",
        group="files",
    )
    parser.add_argument("file", metavar="FILE", help="- is standard input")
    _add_new_split(parser, "give all four, or none for -q 8 -s 2 --u1 5 --u2 2")

    parser = add_command(
        commands, "reshare", reshare, "old -o new", "a b c -n 7 -k 4 -o new", group="files"
    )
    _add_shares(parser, "the old share files or folders; - is standard input")
    _add_new_split(parser, "give all four, or none to keep the old codes")

    parser.add_argument(
        "--binary", dest="text", action="store_false", help="write binary shares from text ones"
    )
    parser.set_defaults(text=None)

    parser = add_command(
        commands, "combine", combine, "shares -o notes.txt", "disk1 disk2 x.rms -o -", group="files"
    )
    _add_shares(parser, "share files or folders; - is standard input")
    parser.add_argument(
        "-o", "--output", required=True, metavar="FILE", help="- is standard output"
    )
    parser.add_argument("--force", action="store_true", help="replace an existing file")

    parser = add_command(commands, "verify", verify, "shares", group="files")
    _add_shares(parser, "share files or folders; - is standard input")

    parser = add_command(
        commands, "repair", repair, "disk1 disk2 disk3", "shares --position 7", group="files"
    )
    _add_shares(parser, "the folders of shares")
    parser.add_argument("-o", "--output", metavar="DIR", help="a folder for the missing shares")
    parser.add_argument(
        "--position", metavar="N", help="rebuild this share, reading only its helpers"
    )
    parser.add_argument(
        "--global",
        dest="allow_global",
        action="store_true",
        help="decode the file in memory where no line serves, or shares contradict each other",
    )
    parser.add_argument(
        "--force",
        action="store_true",
        help="with --position, let the file's tag judge a share that differs from the rebuilt one",
    )


def _add_new_split(parser: Parser, u2_default: str) -> None:
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        action="append",
        metavar="DIR",
        help="folder for the shares; repeat it to deal them over several",
    )
    parser.add_argument("--text", action="store_true", help="write shares to print, mail or retype")
    parser.add_argument("--force", action="store_true", help="replace the shares already in DIR")
    threshold = parser.add_argument_group("k of n, in place of codes")
    threshold.add_argument("-n", help="number of shares, up to 256")
    threshold.add_argument("-k", help="any this many recover the file")
    threshold.add_argument(
        "--privacy",
        metavar="T",
        help="any T learn nothing, even with unlimited computing (default k - 1); "
        "a share's size is the file's over k - T",
    )
    add_pair(parser, u2_default=u2_default)


def _add_shares(parser: ArgumentParser, meaning: str) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help=meaning)
    parser.add_argument("--fingerprint", help="accept only the split that printed this")


def _sources(args: Namespace) -> list[str | BinaryIO]:
    return [sys.stdin.buffer if path == "-" else path for path in args.paths]


def _folder(name: str) -> str:
    if name == "-":
        raise ValueError("shares are files, so -o needs a folder; for one named -, write ./-")
    return name


def _new_split(args: Namespace) -> dict[str, Any]:
    """Return the arguments that `split` and `reshare` have in common."""
    pair = None
    if any(
        value is not None for value in (args.family, args.q, args.s, args.sizes, args.u1, args.u2)
    ):
        if args.n is not None or args.k is not None:
            raise ValueError("-n and -k choose the codes, so leave out -q, -s, --sizes, --u1, --u2")
        pair = pair_from(args)
        if args.u2 is None:
            raise ValueError("missing --u2, which sets the privacy; --u2 -1 leaves only encryption")
    numbers = {name: optional_integer(name, getattr(args, name)) for name in ("n", "k", "privacy")}
    folders = list(map(_folder, args.output))
    return {"folder": folders, "pair": pair, "text": args.text, "force": args.force, **numbers}


@contextmanager
def _naming_what_was_left_out() -> Iterator[None]:
    from rmcore._reports.text.storage import left_out_lines
    from rmcore._storage.combine import CombineError

    try:
        yield
    except CombineError as error:
        say(left_out_lines(error.findings), sys.stderr)
        raise


def split(args: Namespace) -> None:
    """Split a file into shares."""
    from rmcore._reports.text.storage import split_lines
    from rmcore._storage.split import split

    source = sys.stdin.buffer if args.file == "-" else args.file
    with status_line() as status:
        done = split(source, **_new_split(args), progress=status)
    say(split_lines(done))
    if not done.file_bytes:
        say(["Warning: the input was empty, so these shares hold nothing."], sys.stderr)


def reshare(args: Namespace) -> None:
    """Make a new split from the shares of an old one, without writing the file."""
    from rmcore._reports.text.storage import left_out_lines, split_lines
    from rmcore._storage.reshare import reshare

    with _naming_what_was_left_out(), status_line() as status:
        done = reshare(
            _sources(args), **_new_split(args), fingerprint=args.fingerprint, progress=status
        )
    assert done.origin
    say(left_out_lines(done.origin), sys.stderr)
    if done.origin.fingerprint:
        say([f"The old split was {done.origin.fingerprint}."])
    say(split_lines(done))


def combine(args: Namespace) -> None:
    """Recover a file from its shares."""
    from rmcore._reports.text.storage import fingerprint_line, left_out_lines
    from rmcore._storage.combine import combine

    output = sys.stdout.buffer if args.output == "-" else args.output
    with _naming_what_was_left_out(), status_line() as status:
        findings = combine(
            _sources(args), output, force=args.force, fingerprint=args.fingerprint, progress=status
        )
    say(left_out_lines(findings), sys.stderr)
    if args.output == "-":
        say([fingerprint_line(findings)], sys.stderr)
    else:
        recovered = f"Recovered {findings.file_bytes:,} bytes to {args.output}."
        say([recovered, fingerprint_line(findings)])


def verify(args: Namespace) -> int:
    """Name missing and damaged shares. The exit status is 0 if all are sound, else 1."""
    from rmcore._reports.text.storage import verify_lines
    from rmcore._storage.combine import verify

    with status_line() as status:
        findings = verify(_sources(args), fingerprint=args.fingerprint, progress=status)
    say(verify_lines(findings))
    return 0 if findings.sound else 1


def repair(args: Namespace) -> None:
    """Rebuild missing and damaged shares from a few others."""
    from rmcore._reports.text.storage import repair_lines
    from rmcore._storage.repair import repair

    position = optional_integer("position", args.position)
    if "-" in args.paths:
        raise ValueError("repair needs the folders of the shares; for one named -, write ./-")
    with status_line() as status:
        done = repair(
            args.paths if len(args.paths) > 1 else args.paths[0],
            position,
            output=None if args.output is None else _folder(args.output),
            allow_global=args.allow_global,
            force=args.force,
            fingerprint=args.fingerprint,
            progress=status,
        )
    if args.fingerprint is not None and not done.decoded:
        say(["The key was decoded in memory, from all shares, to check the fingerprint."])
    say(repair_lines(done, checked_all=position is None))
