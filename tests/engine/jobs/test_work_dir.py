import errno
import json
import os
import random
import re
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from pegwise import Budget, InputError, Puzzle, catalog, count, load, named_board
from pegwise.engine.counting import files, shards, stored
from pegwise.engine.jobs.folder import work_folder
from pegwise.solving import catalog as catalogs

import reference
from support import (
    GRIDS,
    ROOT,
    few_or_many,
    long,
    needs_posix,
    played_puzzle,
    random_board,
    random_puzzle,
    symmetric_puzzle,
)

KINDS = ["reachable", "winning", "solutions", "games"]
PUZZLE = load("triangle:5", finish="a1")
DAMAGES = {
    "flipped": lambda path, data: path.write_bytes(data[:40] + bytes([data[40] ^ 4]) + data[41:]),
    "cut": lambda path, data: path.write_bytes(data[:-8]),
    "longer": lambda path, data: path.write_bytes(data + b"x"),
    "emptied": lambda path, _: path.write_bytes(b""),
    "deleted": lambda path, _: path.unlink(),
    "swapped": lambda path, _: path.write_bytes(
        next(p for p in path.parent.iterdir() if p != path and p.is_file()).read_bytes()
    ),
}


class Stop(Exception):
    pass


def stop_at(stage, puzzle, what, folder):
    """Leaves the folder as a crash at that stage would."""

    def progress(now):
        if now.stage.startswith(stage):
            raise Stop

    with pytest.raises(Stop):
        count(puzzle, what, work_dir=folder, progress=progress)


def agree(puzzle, folder, kinds=KINDS, **options):
    for what in kinds:
        stored_count = count(puzzle, what, work_dir=folder / what, **options)
        assert stored_count == count(puzzle, what, **options), what


@pytest.mark.parametrize("grid", GRIDS)
@few_or_many(1, 3)
def test_counts_on_disk_agree_with_those_in_memory(grid, each_simd, small_shards, tmp_path, rounds):
    small_shards(40)
    rng = random.Random(grid)
    for number in range(rounds):
        board = random_board(rng, grid, 13)
        for kind in (played_puzzle, random_puzzle):
            agree(kind(rng, board), tmp_path / f"{kind.__name__}{number}")
        agree(symmetric_puzzle(rng, grid), tmp_path / str(number), up_to_symmetry=True)


def test_levels_agree_with_brute_force(small_shards, tmp_path):
    small_shards(20)
    levels = reference.layers(PUZZLE.board, PUZZLE.start)
    assert count(PUZZLE, work_dir=tmp_path / "a").by_jumps == tuple(map(len, levels))
    assert count(PUZZLE, "solutions", work_dir=tmp_path / "b").total == 6816
    assert json.loads((tmp_path / "a/level-7.json").read_text())["shards"] > 8


@pytest.mark.parametrize("board", ["rect:9x9", long("rect:12x12")])
def test_positions_of_several_words(board, small_shards, tmp_path):
    small_shards(30)
    puzzle = load(board, pegs="d7 e7 f7 d8 e8 f8 e9 e6", fewest_pegs=True)
    agree(puzzle, tmp_path / "fewest", up_to_symmetry=True)
    agree(load(board, pegs=puzzle.start, reach="e4"), tmp_path / "reach", up_to_symmetry=True)


def test_games_past_64_bits(small_shards, tmp_path):
    small_shards(2000)
    pegs = [f"{column}{row}" for row in range(1, 12, 2) for column in "abdfhj"]
    line = named_board("rect:11x11")
    rows = type(line)([(x, y) for x, y in line.cells if y % 2 == 0])
    puzzle = Puzzle(rows, pegs)
    assert count(puzzle, "games", work_dir=tmp_path) == count(puzzle, "games")
    assert count(puzzle, "games").total > 1 << 64


def test_a_shard_too_large_for_memory_is_made_in_passes(tmp_path, monkeypatch):
    passes, part = [], shards._ShardMaker.part
    monkeypatch.setattr(shards._ShardMaker, "part", lambda *a: passes.append(a[-2]) or part(*a))
    monkeypatch.setattr(stored, "_fill_a_bitmap", lambda _: False)
    puzzle = load("rect:4x6", vacate="b2", finish="b2")
    for what in KINDS:
        tight = count(puzzle, what, work_dir=tmp_path / what, budget=Budget(None, 8 << 20))
        assert tight == count(puzzle, what)
    assert max(passes) > 1


@pytest.mark.parametrize("what", KINDS)
def test_a_count_resumes_where_it_stopped(what, small_shards, tmp_path, monkeypatch):
    small_shards(40)
    stop_at("level 6,", PUZZLE, what, tmp_path)
    made, part = [], shards._ShardMaker.part
    monkeypatch.setattr(shards._ShardMaker, "part", lambda *a: made.append(a[2].name) or part(*a))
    assert count(PUZZLE, what, work_dir=tmp_path) == count(PUZZLE, what)
    assert "level-7" in made
    assert "level-5" not in made
    assert not list(tmp_path.glob("*/*"))
    made.clear()
    assert count(PUZZLE, what, work_dir=tmp_path) == count(PUZZLE, what)
    assert not made


@pytest.mark.parametrize(
    ("what", "stage", "damage"),
    [
        *(("games", "level 7,", damage) for damage in DAMAGES),
        ("winning", "winning 6,", "flipped"),
        *(long("winning", "winning 6,", damage) for damage in DAMAGES if damage != "flipped"),
    ],
)
def test_damage_is_mended(what, stage, damage, small_shards, tmp_path, caplog):
    small_shards(40)
    stop_at(stage, PUZZLE, what, tmp_path / "sound")
    for number, pattern in enumerate(["level-6/0-*", "*/1-*", "*-[346].json"]):
        folder = shutil.copytree(tmp_path / "sound", tmp_path / str(number))
        for path in sorted(folder.glob(pattern)):
            if path.exists() and len(os.listdir(path.parent)) > 1:
                DAMAGES[damage](path, path.read_bytes())
        assert count(PUZZLE, what, work_dir=folder) == count(PUZZLE, what)
    assert "is damaged or missing, so it is made again" in caplog.text


def test_a_disk_that_spoils_every_write_is_named(small_shards, tmp_path, monkeypatch):
    write = files.write_blocks
    monkeypatch.setattr(
        files, "write_blocks", lambda path, _, blocks, **__: write(path, "", blocks)
    )
    with pytest.raises(InputError, match=r"level-0/0-of-1\.shard is damaged each time"):
        count(PUZZLE, work_dir=tmp_path)


def test_a_full_disk_keeps_what_is_done(cli, tmp_path, monkeypatch):
    room = iter(range(12))

    def fsync(_):
        if next(room, None) is None:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with monkeypatch.context() as full:
        full.setattr(os, "fsync", fsync)
        run = cli("count triangle:5 --json --work-dir", tmp_path)
    assert (run.code, run.out) == (2, "")
    assert "No space left on device. What is done is kept" in run.err
    assert (tmp_path / "level-4.json").exists()
    assert not list(tmp_path.glob("**/*.part"))
    assert cli("count triangle:5 --json --work-dir", tmp_path).json["total"] == 3016


@pytest.mark.parametrize(
    ("command", "complaint"),
    [
        ("count triangle:5 --vacate a2", "another puzzle"),
        ("count triangle:5 --what games", "another option (--what)"),
        ("count triangle:5 --up-to-symmetry", "another option (--up-to-symmetry)"),
        ("catalog triangle:5", "another command"),
    ],
)
def test_another_jobs_folder_is_refused(command, complaint, cli, tmp_path):
    assert cli("count triangle:5 --work-dir", tmp_path).code == 0
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    run = cli(command, "--work-dir", tmp_path)
    assert run.code == 2
    assert complaint in run.err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_folders_that_are_not_ours_are_left_alone(cli, tmp_path):
    (tmp_path / "thesis.tex").write_text("mine")
    assert "holds 'thesis.tex' but no job.json" in cli("count english --work-dir", tmp_path).err
    assert "is a file" in cli("count english --work-dir", tmp_path / "thesis.tex").err
    assert "has no name" in cli("count english --work-dir", "").err
    assert os.listdir(tmp_path) == ["thesis.tex"]
    for text, complaint in [("{}", "checksum"), ('{"format": 2}', "format '2'"), ("{", "line 1")]:
        (tmp_path / "job.json").write_text(text)
        run = cli("count english --work-dir", tmp_path)
        assert run.code == 2
        assert "job.json: " in run.err
        assert complaint in run.err


def test_a_running_job_keeps_others_out(tmp_path):
    with work_folder(tmp_path, {}), pytest.raises(InputError, match="still running"):  # noqa: SIM117
        with work_folder(tmp_path, {}):
            pass


def test_a_catalog_keeps_each_answer(tmp_path, monkeypatch):
    board, decide, tried = named_board("triangle:5"), catalogs.decide, []
    whole = catalog(board, shortest=True)

    def interrupted(*args, **options):
        if len(tried) == 20:
            raise KeyboardInterrupt
        tried.append(args[0])
        return decide(*args, **options)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):  # noqa: PT012
        patch.setattr(catalogs, "decide", interrupted)
        catalog(board, shortest=True, work_dir=tmp_path)
    assert len(list(tmp_path.glob("*-to-*.json"))) >= 20
    spoilt = tmp_path / "a1-to-a1.json"
    spoilt.write_text(spoilt.read_text().replace("solved", "impossible"))
    assert catalog(board, shortest=True, work_dir=tmp_path).to_json() == whole.to_json()
    monkeypatch.setattr(catalogs, "decide", None)
    assert catalog(board, shortest=True, work_dir=tmp_path).to_json() == whole.to_json()


@pytest.mark.parametrize("what", ["winning", "solutions"])
def test_a_stored_count_resumes(what, tmp_path, monkeypatch, caplog):
    folder = shutil.copytree(ROOT / f"tests/stored/1-{what}-work", tmp_path / "work")
    monkeypatch.setattr(stored, "chosen_key", None)
    assert count(PUZZLE, what, work_dir=folder) == count(PUZZLE, what)
    assert not caplog.text


def test_a_stored_catalog_opens_whole(tmp_path, monkeypatch):
    folder = shutil.copytree(ROOT / "tests/stored/1-catalog-work", tmp_path / "work")
    monkeypatch.setattr(catalogs, "decide", None)
    problems = catalog(named_board("rect:4x1"), work_dir=folder).problems
    assert [(p.vacate, p.finish) for p in problems if p.result.moves] == [("b1", "c1")]


def peak_bytes(process):
    """On Linux alone. What `wait4` reports would start from this process's own peak."""
    status = Path(f"/proc/{process}/status")
    found = re.search(r"VmHWM:\s*(\d+)", status.read_text() if status.exists() else "")
    return int(found[1]) << 10 if found else 0


def killed_until_done(arguments, longest):
    """The output, the number of kills, and the peak memory in bytes."""
    rng, kills, peak = random.Random(1), 0, 0
    while True:
        command = [sys.executable, "-m", "pegwise", *arguments, "--json", "--quiet"]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as child:
            end = time.monotonic() + longest * rng.random() * (1 + kills / 4)
            while not (ended := os.wait4(child.pid, os.WNOHANG))[0]:
                time.sleep(0.01)
                peak = max(peak, peak_bytes(child.pid))
                if time.monotonic() > end:
                    os.kill(child.pid, signal.SIGKILL)
            if not os.WIFSIGNALED(ended[1]):
                return json.load(child.stdout), kills, peak
        kills += 1


@needs_posix
@pytest.mark.parametrize(("board", "what"), [("rect:5x5", "games"), ("rect:5x6", "reachable")])
def test_a_count_survives_being_killed(board, what, tmp_path):
    arguments = ["count", board, "--what", what, "--work-dir", tmp_path]
    found, kills, _ = killed_until_done(arguments, 0.4)
    assert kills
    assert found == count(load(board), what).to_json()


@pytest.mark.long
@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_the_french_count_survives_being_killed_within_its_memory(tmp_path):
    arguments = ["count", "french", "--up-to-symmetry", "--memory-limit", "100M"]
    found, kills, peak = killed_until_done([*arguments, "--work-dir", tmp_path], 0.5)
    print(f"{kills} kills, {peak >> 20} MiB")
    assert found["total"] == 374_349_517
    assert kills > 3
    assert 0 < peak < 10**8
