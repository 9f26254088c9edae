"""One budget for the whole command, and streams that fail."""

import json
import os
import signal
import subprocess
import sys
import time

import pytest

from pegwise import Coach, Interrupted, load, solve
from pegwise.cli import options
from pegwise.cli.alarm import ThreadAlarm, alarm
from pegwise.render.pictures import raster

from support import needs_posix

COMMAND = f'"{sys.executable}" -m pegwise'
HARD = "diamond --vacate e1 --finish b6"


def endless(*_):
    end = time.monotonic() + 30
    while time.monotonic() < end:
        pass
    raise AssertionError("it was not stopped")


def shell(line, **settings):
    return subprocess.run(
        f"{COMMAND} {line}", shell=True, capture_output=True, env=os.environ | settings, timeout=60
    )


@pytest.fixture
def ctrl_c():
    """A background job starts with the signal ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield lambda *_: signal.raise_signal(signal.SIGINT) or endless()
    signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize("timer", [alarm, ThreadAlarm()], ids=["usual", "thread"])
def test_a_reader_is_stopped_by_the_time_limit(cli, monkeypatch, timer):
    monkeypatch.setattr(sys.modules["pegwise.cli.watchdog"], "alarm", timer)
    monkeypatch.setattr(options, "set_up", endless)
    heard = []
    before = signal.signal(timer.number, handler := lambda *_: heard.append(1))
    try:
        run = cli("solve english --time-limit 0.1 --json")
        time.sleep(0.1)
    finally:
        assert signal.signal(timer.number, before) is handler
    assert (run.code, run.json["limit"], run.json["puzzle"]) == (3, "time", None)
    assert run.json.keys() == solve(load("triangle")).to_json().keys()
    assert not heard


def test_the_wait_for_standard_input_is_stopped_by_the_time_limit():
    command = [sys.executable, "-m", "pegwise", "solve", "-", "--time-limit", "0.1"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        assert child.wait(60) == 3
    assert subprocess.run(command[:5], input=b"o o .\r\n", capture_output=True).returncode == 0


def test_a_reader_is_stopped_by_the_memory_limit(cli, monkeypatch):
    def hungry(*_):
        held = [time.sleep(0.002) or b"o" * (1 << 20) for _ in range(400)]
        raise AssertionError(f"it took {len(held)} MiB")

    monkeypatch.setattr(options, "set_up", hungry)
    run = cli("show english --memory-limit 30M --json")
    assert (run.code, run.json["limit"]) == (3, "memory")


def test_the_search_has_only_what_reading_has_left(cli, monkeypatch):
    set_up = options.set_up
    monkeypatch.setattr(options, "set_up", lambda *given: time.sleep(0.5) or set_up(*given))
    assert cli("count triangle --time-limit 0.5").code == 3
    assert cli("count triangle --time-limit 60").code == 0


def test_what_cannot_fit_is_refused_before_it_is_read(cli, monkeypatch, tmp_path):
    monkeypatch.setattr(options, "set_up", endless)
    assert "to build 998,001 holes" in cli("solve square:999 --memory-limit 200M").err
    (path := tmp_path / "large.txt").write_bytes(b"o" * (20 << 20))
    run = cli("solve --memory-limit 50M", path)
    assert (run.code, "to read" in run.err) == (3, True)


def test_an_answer_outlives_a_picture_that_does_not_fit(cli, monkeypatch, tmp_path):
    monkeypatch.setattr(raster, "gif", endless)
    (path := tmp_path / "game.gif").write_text("earlier")
    run = cli("solve triangle --time-limit 1 --json --output", path)
    assert (run.code, run.json["status"]) == (3, "solved")
    assert "game.gif was not drawn: the time limit" in run.err
    assert [file.read_text() for file in tmp_path.iterdir()] == ["earlier"]


def test_an_answer_outlives_steps_that_do_not_fit(cli, monkeypatch):
    monkeypatch.setattr("pegwise.render.answers.draw_steps", endless)
    run = cli("solve triangle --steps --time-limit 1")
    assert (run.code, " 1. " in run.out, "bare answer" in run.err) == (0, True, True)


def test_a_search_that_takes_all_its_time_leaves_some_for_the_picture(cli, tmp_path):
    path = tmp_path / "game.svg"
    run = cli("solve wiegleb --shortest --time-limit 2 --json --output", path)
    assert (run.code, run.json["limit"], path.exists()) == (0, "time", True)


@pytest.mark.parametrize(("limit", "search"), [(4, 2), (60, 57)])
def test_the_search_leaves_a_picture_its_time_or_half(cli, monkeypatch, tmp_path, limit, search):
    given = []

    def noting(puzzle, budget, **_):
        given.append(budget.time_limit)
        return solve(puzzle)

    monkeypatch.setattr("pegwise.cli.solve.solve", noting)
    cli(f"solve line:3 --time-limit {limit} --output", tmp_path / "x.png")
    assert search - 1 < given[0] <= search


def test_ctrl_c_while_reading_prints_what_a_limit_would(cli, monkeypatch, ctrl_c):
    monkeypatch.setattr(options, "set_up", ctrl_c)
    run = cli("count english --json")
    assert (run.code, run.json["limit"], run.json["total"]) == (130, "interrupt", None)


@pytest.mark.parametrize("disguise", [None, ImportError])
def test_ctrl_c_is_not_lost_to_code_that_catches_it(cli, monkeypatch, ctrl_c, disguise):
    def deaf(*_):
        try:
            ctrl_c()
        except KeyboardInterrupt:
            if disguise:
                raise disguise from None
        endless()

    monkeypatch.setattr(options, "set_up", deaf)
    assert cli("show english").code == 130


def test_ctrl_c_keeps_what_a_hint_knew(cli, monkeypatch, ctrl_c):
    monkeypatch.setattr(Coach, "_judge", ctrl_c)
    run = cli("hint triangle --json")
    assert (run.code, run.json["winnable"], run.json["limit"]) == (130, True, "interrupt")
    assert sorted(run.json["jumps"].values(), key=bool) == [None, True]

    def stop(_):
        raise KeyboardInterrupt

    with pytest.raises(Interrupted) as caught:
        Coach(load("diamond", vacate="e1", finish="b6")).hint(progress=stop)
    assert (caught.value.result.winnable, caught.value.result.limit) == (None, "interrupt")


def test_a_bug_is_reported_beside_the_answer_in_hand():
    script = (
        "import pegwise.engine.search.shortest as s; s.shortest_rounds = lambda *_: 1 / 0\n"
        "from pegwise.__main__ import script; script()"
    )
    command = [sys.executable, "-c", script, "solve", "triangle", "--shortest", "--json"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, json.loads(done.stdout)["limit"]) == (0, "bug")
    assert "ZeroDivisionError" in done.stderr


@needs_posix
@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no full device")
@pytest.mark.parametrize(
    ("line", "code"),
    [
        ("solve english 2>&-", 0),
        ("solve english >&- <&-", 0),
        ("solve french --json >&- 2>&-", 1),
        ("solve nowhere 2>/dev/full", 2),
        ("solve - <&-", 2),
        (f"solve {HARD} --time-limit 2.5 2>/dev/full", 3),
        ("solve french >/dev/full", 2),
        ("solve --help >/dev/full", 2),
        ("line 1101 >/dev/full", 2),
        ("duotaire 1101 --play <&-", 0),
    ],
)
def test_a_failed_stream_keeps_the_meaning_of_the_exit_code(line, code):
    done = shell(line)
    assert (done.returncode, done.stderr.count(b"\n") <= 1) == (code, True)


@pytest.mark.parametrize(
    "settings",
    [
        pytest.param(
            {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}, marks=needs_posix
        ),
        {"PYTHONIOENCODING": "ascii"},
    ],
)
def test_an_ascii_locale_breaks_no_output(settings):
    done = shell("reproduce guala --time-limit 0.001", **settings)
    assert (done.returncode, done.stdout[:13]) == (3, b"Guala, Leucci")
    done = shell("solve é★.txt", **settings)
    assert (done.returncode, done.stderr.isascii(), done.stderr.count(b"\n")) == (2, True, 1)
