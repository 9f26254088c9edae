"""A work folder on a file system that has no locks."""

import errno
import os
import platform
import subprocess
import sys

import pytest

from pegwise import InputError
from pegwise.engine.jobs.folder import work_folder


@pytest.fixture(autouse=True)
def no_locks(monkeypatch):
    def flock(*_):
        raise OSError(errno.ENOLCK, os.strerror(errno.ENOLCK))

    monkeypatch.setattr("pegwise.engine.jobs.lock._lock", flock)


def test_a_job_runs_and_resumes(cli, tmp_path):
    first, second = (cli("count triangle:4 --work-dir", tmp_path) for _ in range(2))
    assert (first.code, second.code, first.out) == (0, 0, second.out)
    assert not (tmp_path / "lock.owner").exists()


def test_a_running_job_still_keeps_others_out(tmp_path):
    with work_folder(tmp_path, {}):
        for _ in range(2):
            with pytest.raises(InputError, match="in use by process"), work_folder(tmp_path, {}):
                pass


def test_only_a_job_known_to_have_ended_is_taken_over(cli, tmp_path):
    with subprocess.Popen([sys.executable, "-c", ""]) as ended:
        pass
    (tmp_path / "lock.owner").write_text(f"{ended.pid} on another-machine")
    run = cli("count triangle:4 --work-dir", tmp_path)
    assert run.code == 2
    assert f"no locks, so if that job has ended, delete {tmp_path / 'lock.owner'}" in run.err
    (tmp_path / "lock.owner").write_text(f"{ended.pid} on {platform.node()}")
    assert cli("count triangle:4 --work-dir", tmp_path).code == 0
