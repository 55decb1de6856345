"""The supervisor of `mvportal serve`, with children that start at once. benchmarks/faults stops the real ones."""

import os
import select
import signal
import subprocess
import sys

import pytest

pytestmark = pytest.mark.once

SUPERVISOR = """
import sys
from mvportal.serving import supervisor
supervisor._GRACE_SECONDS = 0.1
supervisor.supervise({"child": ["sh", "-c", sys.argv[1]]}, lambda: None)
"""
BUSY = "trap '' TERM; echo $$; exec sleep 30"
WITH_A_CHILD = "sleep 30 & echo $$; wait"


@pytest.fixture
def supervising():
    started = []

    def start(child, hang_up=signal.SIG_DFL):
        command = [sys.executable, "-c", SUPERVISOR, child]
        inherit = lambda: signal.signal(signal.SIGHUP, hang_up)  # noqa: E731
        started.append(subprocess.Popen(command, stdout=subprocess.PIPE, bufsize=0, preexec_fn=inherit))
        return started[-1], int(started[-1].stdout.readline())

    yield start
    for process in started:
        with process:
            process.kill()


def all_have_ended(supervisor):
    """Every descendant holds the pipe open for as long as it lives."""
    return bool(select.select([supervisor.stdout], [], [], 15)[0]) and supervisor.stdout.read(1) == b""


@pytest.mark.parametrize(
    ("stop", "child"),
    [
        (signal.SIGINT, WITH_A_CHILD),
        (signal.SIGTERM, BUSY),
        (signal.SIGHUP, WITH_A_CHILD),
        pytest.param(signal.SIGKILL, BUSY, marks=pytest.mark.skipif(sys.platform != "linux", reason="Linux only")),
    ],
)
def test_no_process_outlives_the_supervisor(supervising, stop, child):
    supervisor, _ = supervising(child)
    supervisor.send_signal(stop)
    assert all_have_ended(supervisor)


def test_a_child_that_runs_once_is_started_again_only_if_it_was_killed(tmp_path):
    killed_then_failing = "echo run >> runs; [ -e killed ] && exit 1; touch killed; kill -9 $$"
    script = f"""
import os, time
from mvportal.serving import supervisor
rounds, sleep = [], time.sleep
time.sleep = lambda seconds: sleep(0.1)
def each_second():
    rounds.append(os.path.exists("runs") and len(open("runs").readlines()) > 1)
    if sum(rounds) == 5:
        os.kill(os.getpid(), 15)
supervisor.supervise({{}}, each_second, {{"loader": ["sh", "-c", {killed_then_failing!r}]}})
"""
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True, timeout=60)
    assert (tmp_path / "runs").read_text() == "run\nrun\n"


def test_under_nohup_it_outlives_its_terminal_and_replaces_a_child_that_is_killed(supervising):
    supervisor, child = supervising(WITH_A_CHILD, hang_up=signal.SIG_IGN)
    supervisor.send_signal(signal.SIGHUP)
    os.kill(child, signal.SIGKILL)
    assert int(supervisor.stdout.readline()) != child
    supervisor.terminate()
    assert all_have_ended(supervisor)
