"""The executors behind --jobs and --scheduler."""

import os
import signal
from argparse import Namespace
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from importlib import import_module
from typing import TYPE_CHECKING

from rmcore._checks import bounded, brief
from rmcore._input.numbers import parse_integer

if TYPE_CHECKING:
    from concurrent.futures import Executor

_MOST_JOBS = 61 if os.name == "nt" else 1024
_CONNECT_SECONDS = 10


def executor_from(args: Namespace) -> "AbstractContextManager[Executor | None]":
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
        pool.shutdown(cancel_futures=True)  # a piece takes about a second at most


def _serve_the_parent() -> None:
    """Leave Ctrl-C to the parent, and do not outlive it even if it is killed."""
    from multiprocessing import parent_process
    from threading import Thread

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
        raise ValueError("--scheduler needs Dask: pip install 'rmcore[dask]'") from None
    try:
        if not address.strip():
            raise ValueError("the address is empty")
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ValueError(f"no Dask scheduler answers at {brief(address)}: {error}") from None
    with client:
        yield client.get_executor(pure=False)
