"""The executors behind --jobs and --scheduler."""

import os
import re
import signal
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from importlib import import_module
from threading import Thread
from typing import TYPE_CHECKING, Any

from rmcore._checks import bounded, brief
from rmcore._cli.terminal import say
from rmcore._input.numbers import parse_integer

if TYPE_CHECKING:
    from concurrent.futures import Executor

_MOST_JOBS = 61 if os.name == "nt" else 1024
_CONNECT_SECONDS = 10
_DASK_PORT = 8786


def executor_from(args: Namespace) -> "AbstractContextManager[Executor | None]":
    """Return the executor that --jobs or --scheduler asks for, as a context."""
    if args.scheduler is not None:
        return _cluster(args.scheduler)
    jobs = bounded("--jobs", parse_integer("--jobs", args.jobs or "1"), 1, _MOST_JOBS)
    return _processes(jobs) if jobs > 1 else nullcontext()


@contextmanager
def _processes(jobs: int) -> Iterator["Executor"]:
    from concurrent.futures import ProcessPoolExecutor

    pool = ProcessPoolExecutor(jobs, initializer=_serve_the_parent)
    try:
        yield pool
    finally:
        # Once a worker is killed, Python 3.10 waits for ever to send a piece that no one will read.
        # Later versions close the pipe in their own thread, and a second close can race with that.
        if pool._broken and sys.version_info < (3, 11, 7):
            with suppress(AttributeError, OSError):
                pool._call_queue._reader.close()  # type: ignore[attr-defined]
        pool.shutdown(cancel_futures=True)  # a piece takes about a second at most


def _serve_the_parent() -> None:
    """Leave Ctrl-C to the parent, and do not outlive it even if it is killed."""
    from multiprocessing import parent_process

    def follow() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    Thread(target=follow, daemon=True).start()


@contextmanager
def _cluster(address: str) -> Iterator["Executor"]:
    try:
        distributed = import_module("distributed")
    except ImportError:
        raise ValueError(
            "--scheduler needs Dask: pip install distributed, or in a clone pip install '.[dask]'"
        ) from None
    if address.strip() and not re.search(r":\d+/?$|^inproc:", address):
        address = f"{address.rstrip(':/')}:{_DASK_PORT}"
    try:
        if not address.strip():
            raise ValueError("the address is empty")
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, RuntimeError, TypeError) as error:
        raise ValueError(f"no Dask scheduler answers at {brief(address)}: {error}") from None
    with client:
        _check_workers(client)
        yield client.get_executor(pure=False)


def _check_workers(client: Any) -> None:
    """Refuse the wrong workers that are there now. Later ones are checked with each piece."""
    from rmcore._search.remote import MISMATCH, guarded

    answers = client.run(*guarded(bool), on_error="return")
    for worker, answer in answers.items():
        if isinstance(answer, Exception):
            raise ValueError(f"the worker at {worker} was refused ({answer}): {MISMATCH}")
    if not answers:
        say(["note: the cluster has no worker yet, so a long search will wait for one"], sys.stderr)
