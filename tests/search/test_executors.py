"""The weights are the same whatever runs the pieces, and whatever happens to the workers."""

import os
import signal
import subprocess
import sys
import time
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import suppress
from itertools import count
from multiprocessing import get_context

import psutil
import pytest
from distributed import LocalCluster

from rmcore import Bicycle, LinearCode, watch
from rmcore._cli import workers
from rmcore._cli.main import main
from rmcore._fields.vectors import space_for
from rmcore._kernel import compiled
from rmcore._search import collisions, costs, remote, run
from rmcore._search.methods import growing
from tests.oracles import matrix_pair, records
from tests.samples import random_rows

pytestmark = pytest.mark.slow

(RECORD,) = (row for row in records("searches") if row["name"] == "random [100,50]")


@pytest.fixture
def eager(monkeypatch):
    """Send even small searches away."""
    monkeypatch.setattr(costs, "WORTH_SENDING", 0)
    monkeypatch.setattr(costs, "SLICE", 500)
    monkeypatch.setattr(costs, "LARGEST_CALL", 200)
    monkeypatch.setattr(costs, "WORK_PER_LISTING", 0)
    monkeypatch.setattr(collisions, "_best_way", collisions._best_way.__wrapped__)


def recorded_code():
    return LinearCode(2, [list(map(int, row)) for row in RECORD["c1"]])


class Flaky(ThreadPoolExecutor):
    """Loses every n-th piece."""

    def __init__(self, every):
        super().__init__(2)
        self.every, self.pieces = every, count(1)

    def submit(self, *call):
        if next(self.pieces) % self.every:
            return super().submit(*call)
        lost = Future()
        lost.set_exception(OSError("the worker died"))
        return lost


@pytest.mark.usefixtures("eager")
@pytest.mark.parametrize("make", [lambda: ProcessPoolExecutor(2), lambda: Flaky(5)])
def test_the_same_weights_on_any_executor(make):
    rows = random_rows(2, 2, 34, 15)
    with make() as executor, watch(executor=executor):
        found = matrix_pair(2, rows, rows[:3]).hierarchy()
        assert recorded_code().minimum_distance == RECORD["weights"][0]
        assert getattr(executor, "_processes", None) or next(executor.pieces) > 10
    assert found == matrix_pair(2, rows, rows[:3]).hierarchy()


class Forgetful(ThreadPoolExecutor):
    """Its one worker is replaced after every few pieces, and so loses the lists that it kept."""

    def __init__(self):
        super().__init__(1)
        self.pieces, self.refused = count(1), 0

    def submit(self, function, piece):
        def forgetting():
            if next(self.pieces) % 4 == 0:
                remote._place_for.cache_clear()
            self.refused += (finding := function(piece)) is None
            return finding

        return super().submit(forgetting)


@pytest.mark.usefixtures("eager")
def test_a_worker_that_lacks_the_list_of_words_is_sent_it_again(monkeypatch):
    rows = random_rows(1, 2, 34, 17)
    expected = LinearCode(2, rows).hierarchy()
    monkeypatch.setattr(growing.Growing, "applies", lambda _, m: m == 1)
    with Forgetful() as executor, watch(executor=executor):
        assert LinearCode(2, rows).hierarchy() == expected
    assert executor.refused


@pytest.mark.usefixtures("eager")
def test_workers_that_always_fail_give_an_error_and_spoil_nothing():
    code = recorded_code()
    with watch(executor=Flaky(1)), pytest.raises(ChildProcessError, match="the worker died"):
        code.weight(1)
    assert code.weight(1) == RECORD["weights"][0]


@pytest.mark.usefixtures("eager")
def test_a_dask_cluster_that_loses_a_worker(tmp_path, capsys, monkeypatch):
    (tmp_path / "code.txt").write_text("\n".join(RECORD["c1"]))
    take_in, pieces = run.Run._merge, count()
    with LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    ) as cluster:
        victim = next(iter(cluster.workers.values())).pid

        def killing(self, *arguments):
            if self._pending and next(pieces) == 2:
                os.kill(victim, signal.SIGKILL)
            take_in(self, *arguments)

        monkeypatch.setattr(run.Run, "_merge", killing)
        flags = f"-q 2 --c1 {tmp_path}/code.txt -m 1 --format csv --scheduler"
        assert main(["weights", *flags.split(), cluster.scheduler_address]) == 0
    assert next(pieces) > 3
    assert capsys.readouterr().out.splitlines()[1] == "1,{0},{0}".format(*RECORD["weights"])


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found


def is_gone(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


@pytest.mark.parametrize(
    ("ending", "status", "said"),
    [
        ("interrupt", 130, ""),
        ("kill", -9, ""),
        ("lose a worker", 2, "the workers keep failing"),
    ],
)
@pytest.mark.kernel_free
def test_jobs_leave_no_process_behind(ending, status, said, tmp_path):
    (tmp_path / "code.txt").write_text(str(random_rows(1, 2, 170, 80)))
    flags = "weights -q 2 --c1 code.txt -m 1 --jobs 2 --time-limit 100"
    with subprocess.Popen(
        [sys.executable, "-m", "rmcore", *flags.split()],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as command:

        def busy():
            workers = psutil.Process(command.pid).children(recursive=True)
            return sum(worker.cpu_times().user > 0.1 for worker in workers) == 2 and workers

        workers = wait_for(busy)
        if ending == "interrupt":
            os.killpg(command.pid, signal.SIGINT)
        else:
            (command if ending == "kill" else workers[-1]).kill()
        assert command.wait(60) == status
        wait_for(lambda: all(map(is_gone, workers)))
        error = command.stderr.read()
    assert said in error
    assert "Traceback" not in error


@pytest.mark.usefixtures("eager")
@pytest.mark.parametrize(
    ("fault", "said"), [("other", "other source"), ("none", "rmcore._search.remote")]
)
@pytest.mark.parametrize("late", [False, True])
@pytest.mark.kernel_free
def test_a_worker_with_the_wrong_rmcore_is_refused(
    tmp_path, capsys, monkeypatch, fault, said, late
):
    (tmp_path / "code.txt").write_text("\n".join(RECORD["c1"]))
    spoil = {
        "other": "import rmcore._search.remote as r; r.source_digest = str",
        "none": "import sys; sys.modules['rmcore._search.remote'] = None",
    }[fault]
    if late:  # it joins after the first look at the cluster
        monkeypatch.setattr(workers, "_check_workers", lambda client: None)
    with (
        LocalCluster(n_workers=1, host="127.0.0.1", dashboard_address=None) as cluster,
        cluster.get_client() as client,
    ):
        client.run(exec, spoil, {})
        flags = f"-q 2 --c1 {tmp_path}/code.txt -m 1 --scheduler {cluster.scheduler_address}"
        assert main(["weights", *flags.split()]) == 2
    error = capsys.readouterr().err
    assert "needs the same rmcore" in error
    assert said in error


def test_an_address_without_a_port_gets_the_usual_one(capsys, monkeypatch):
    def refuse(address, **_):
        raise OSError(f"tried {address}")

    monkeypatch.setattr("distributed.Client", refuse)
    assert main(["weights", "-q2", "-s2", "--u1", "1", "--scheduler", "tcp://127.0.0.1"]) == 2
    assert "tried tcp://127.0.0.1:8786" in capsys.readouterr().err


@pytest.mark.usefixtures("eager")
def test_workers_with_the_other_kernel_give_the_same_weights(monkeypatch):
    """The suite runs on both kernels, so each gets to plan for the other."""
    is_compiled = bool(compiled.kernel().run)
    cases = [(2, random_rows(2, 2, 36, 16), 3), (3, random_rows(2, 3, 22, 9), 0)]
    expected = [matrix_pair(q, rows, rows[:inner]).hierarchy() for q, rows, inner in cases]
    monkeypatch.setenv("RMCORE_KERNEL", "off" if is_compiled else "")
    with ProcessPoolExecutor(2, get_context("spawn")) as pool, watch(executor=pool):
        assert pool.submit(compiled.takes, space_for(2, 9)).result() != is_compiled
        assert [matrix_pair(q, r, r[:inner]).hierarchy() for q, r, inner in cases] == expected
        assert recorded_code().minimum_distance == RECORD["weights"][0]
        assert Bicycle((12, 6), "x^3+y+y^2", "y^3+x+x^2").css() == (144, 12, 12, 12)
