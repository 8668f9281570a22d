"""Batches over several processes."""

import multiprocessing
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from support import run_cli, run_json

from pumpcli.batch import runner
from pumpcli.batch.pool import FORKS, Pool

needs_fork = pytest.mark.skipif(not FORKS, reason="the work is handed over by forking")


def square_or_die(number):
    if number in (5, 6, 150):
        os.kill(os.getpid(), signal.SIGKILL)
    return number**2


@needs_fork
@pytest.mark.parametrize("workers", [2, 5])
def test_a_dead_worker_costs_only_its_own_item(workers):
    answers = list(Pool(square_or_die, lambda number: -number, workers).map(range(200), 200))
    assert answers == [-n if n in (5, 6, 150) else n * n for n in range(200)]
    assert not multiprocessing.active_children()


@needs_fork
def test_only_a_few_items_are_taken_ahead_of_the_answers():
    items = iter(range(100_000))
    answers = Pool(abs, abs, 2).map(items, 100_000)
    assert next(answers) == 0
    answers.close()
    assert next(items) < 1000
    assert not multiprocessing.active_children()


@pytest.fixture
def files(station):
    names = [station(f"name: no. {n}\n", f"{n}.yaml") for n in range(6)]
    Path("2.yaml").write_text("pumps: [")
    Path("4.yaml").write_text(Path("4.yaml").read_text().replace("20 m", "60 m"))
    return names


@pytest.mark.parametrize(
    "args", [("operating-point",), ("operating-point", "--json"), ("check", "--junit", "r.xml")]
)
def test_output_is_the_same_for_any_number_of_jobs(files, args):
    def output(jobs):
        done = run_cli(*args, *files, "--csv", "r.csv", "--jobs", jobs)
        written = [path.read_bytes() for path in sorted(Path().glob("r.*"))]
        return done.exit_code, done.stdout, done.stderr, written

    alone = output(1)
    assert alone[0] == 3
    assert alone[3][0].count(b",ok,") == 4
    assert output(3) == alone


@needs_fork
def test_a_file_that_kills_its_worker_is_an_error_of_its_own(files, monkeypatch):
    def deadly(command, project, *more, study=runner.run_study):
        return os._exit(1) if project.path.name == "1.yaml" else study(command, project, *more)

    monkeypatch.setattr(runner, "run_study", deadly)
    done = run_cli("operating-point", *files, "--jobs", "2", "--csv", "r.csv")
    assert "1.yaml: the process that worked on this was killed" in done.stderr
    states = [line.split(",")[2] for line in Path("r.csv").read_text().splitlines()[1:]]
    assert states == ["ok", "bad-input", "bad-input", "ok", "no-solution", "ok"]


def test_workers_that_are_spawned_give_the_same(files, monkeypatch):
    alone = run_json("check", *files[:2], "--jobs", "1")
    monkeypatch.setattr("pumpcli.batch.pool.FORKS", False)
    assert run_json("check", *files[:2], "--jobs", "2") == alone


def test_many_runs_are_one_table(station):
    files = [station(name=f"{n}.yaml") for n in range(9)]
    table = run_cli("operating-point", *files).stdout.splitlines()
    assert [line.split() for line in table[3:]] == [[name, "61.24", "35.00"] for name in files]


@needs_fork
def test_ctrl_c_leaves_no_worker_and_no_file(station):
    sweep = ["--vary", "system.static_head=1..40 m:50000", "--jobs", "2", "--csv", "r.csv"]
    command = [sys.executable, "-m", "pumpcli", "operating-point", station(), *sweep, "--json"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, process_group=0, **pipes) as child:
        assert child.stdout.readline()
        os.killpg(child.pid, signal.SIGINT)
        _, errors = child.communicate(timeout=30)
    assert child.returncode == 130
    assert b"Traceback" not in errors
    with pytest.raises(ProcessLookupError):
        os.killpg(child.pid, 0)
    assert os.listdir() == ["station.yaml"]
