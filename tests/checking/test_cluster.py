"""A cluster that is set up badly is not blamed on the library, and keeps no process of ours."""

import json
import subprocess
from collections import Counter
from pathlib import Path

import pytest

import ringoracle as api
from ringoracle.checking.executors import cluster, cluster_tasks
from support.command_line import RINGORACLE, assert_refused, ringoracle, smith_case, write_lines
from support.processes import LIBRARY, recorded, running, wait_until

distributed = pytest.importorskip("distributed", reason="the dask extra is not installed")


def local_cluster(workers):
    """Its workers are threads of this process, and so have its working directory."""
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=2,
        processes=False,
        protocol="tcp",
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
    )


@pytest.fixture(scope="module")
def address():
    with local_cluster(1) as made:
        yield made.scheduler_address


def options(folder, entry):
    cases = write_lines(folder / "cases.jsonl", smith_case("a", [[entry]]))
    return {"cases": cases, "examples": 0}


def flags(folder, entry):
    return [f"--{key}={value}" for key, value in options(folder, entry).items()]


def test_jobs_shards_and_a_cluster_give_a_gate_the_same_verdicts(address, tmp_path):
    stored = Path(__file__).parents[1] / "stored"
    gate = {
        "function": f"determinant={stored / 'format-2' / 'library.py'}:det",
        "known": stored / "format-3" / "known.jsonl",
        "effort": "quick",
        "seed": 4,
    }

    def outcomes(**how):
        return Counter(api.check(**gate, **how).outcomes)

    one = outcomes(json=tmp_path / "report.json")
    assert set(one) == {"pass", "known"}
    assert json.loads((tmp_path / "report.json").read_text())["drawn"] > one.total() // 6
    assert one == outcomes(jobs=2, html=tmp_path / "page.html") == outcomes(scheduler=address)
    assert one == outcomes(shard="1/2") + outcomes(shard="2/2")


def test_a_closure_reaches_the_cluster(address, tmp_path):
    last = 2
    functions = {"smith": [lambda A: [last], lambda A: [-last]]}
    result = api.check(function=functions, scheduler=address, **options(tmp_path, 2))
    assert result.outcomes == {"pass": 1, "wrong": 1}


def test_tls_without_certificates_is_refused(address, tmp_path):
    scheduler = address.replace("tcp://", "tls://")
    done = ringoracle("check", "pure", *flags(tmp_path, 2), "--scheduler", scheduler)
    assert_refused(done, "TLS needs certificates")


def test_a_run_says_that_it_waits_for_workers_and_gives_up(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(cluster, "WORKER_SECONDS", 1)
    with local_cluster(0) as empty, pytest.raises(api.BadInput, match="no worker came within 1 s"):
        api.check("pure", scheduler=empty.scheduler_address, timeout=1, **options(tmp_path, 2))
    assert "the cluster has no workers; waiting up to 1 s" in caplog.text


@pytest.mark.parametrize(
    ("implementation", "said"),
    [
        ("--function=smith=mine:snf", "cannot import mine"),
        ("--function=smith=versioned:snf", "versioned 1 does not greet as versioned 2 did"),
        ("--program=smith=./snf", "there is no program ./snf"),
    ],
)
def test_what_a_worker_lacks_is_bad_setup(implementation, said, address, tmp_path, monkeypatch):
    ours, theirs = tmp_path / "ours", tmp_path / "theirs"
    for version, folder in enumerate((theirs, ours), 1):
        folder.mkdir()
        (folder / "versioned.py").write_text(f"__version__ = {version}\n{LIBRARY}")
    (ours / "mine.py").write_text(LIBRARY)
    (ours / "snf").write_text("#!/bin/sh\necho 2\n")
    (ours / "snf").chmod(0o755)
    monkeypatch.chdir(theirs)
    done = ringoracle("check", implementation, *flags(ours, 2), "--scheduler", address, cwd=ours)
    assert_refused(done, "on the worker tcp://127.0.0.1", said)
    assert "crash" not in done.stdout


def test_nothing_on_a_worker_outlives_a_killed_oracle(address, tmp_path, monkeypatch):
    """One job is hung in its batch, and the other is idle."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(cluster_tasks, "IDLE_SECONDS", 1)
    (tmp_path / "mine.py").write_text(LIBRARY)
    entries = [13, *[2] * 50, 7]
    write_lines(tmp_path / "cases", *(smith_case(str(i), [[n]]) for i, n in enumerate(entries)))
    arguments = "--function=smith=mine:snf", "--cases=cases", "--examples=0", "--timeout=200"
    with subprocess.Popen([*RINGORACLE, "check", *arguments, "--scheduler", address]) as run:
        try:
            wait_until(lambda: len(recorded(tmp_path)) == 6, run)
        finally:
            run.kill()
    wait_until(lambda: not running(recorded(tmp_path)))
