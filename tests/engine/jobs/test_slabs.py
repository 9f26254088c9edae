"""Counts whose bitmaps lie on disk."""

import json
import shutil

import pytest

from pegwise import count, load
from pegwise.core.budget import task_clock
from pegwise.engine.counting import layers, slabs, stored, waves

from middling import MIDDLING
from support import ROOT, long

PUZZLE = load("rect:5x5", vacate="c1", finish="any")


class Stop(Exception):
    pass


def stop_at(stage, what, folder, puzzle=PUZZLE):
    def progress(now):
        if now.stage.startswith(stage):
            raise Stop

    with pytest.raises(Stop):
        count(puzzle, what, work_dir=folder, progress=progress)


@pytest.fixture(autouse=True)
def small_slabs(monkeypatch):
    monkeypatch.setattr(waves, "_SLAB_BYTES", 4000)
    monkeypatch.setattr(stored, "_fill_a_bitmap", lambda _: True)


@pytest.fixture
def parts_made(monkeypatch):
    """The number of parts of each slab that is made from now on."""
    made, part = [], slabs._SlabMaker.part
    monkeypatch.setattr(slabs._SlabMaker, "part", lambda *a: made.append(a[-2]) or part(*a))
    return made


@pytest.mark.parametrize(
    "name", [long(name) if name in ("torus", "diagonal") else name for name in sorted(MIDDLING)]
)
@pytest.mark.usefixtures("each_simd")
def test_slabs_agree_with_layers(name, tmp_path, monkeypatch):
    monkeypatch.setattr(layers.Games, "are_few", lambda _: True)
    monkeypatch.setattr(waves, "_SLAB_BYTES", 8000)
    for what, orbits in ("reachable", False), ("winning", True):
        found = count(MIDDLING[name], what, up_to_symmetry=orbits, work_dir=tmp_path / what)
        assert found == count(MIDDLING[name], what, up_to_symmetry=orbits)
    assert (tmp_path / "reachable/forward-0.json").exists()


def test_a_slab_too_large_for_memory_is_made_in_passes(parts_made, tmp_path, monkeypatch):
    monkeypatch.setattr(waves, "_SLAB_BYTES", 1 << 30)
    monkeypatch.setattr("pegwise.engine.jobs.pool.task_clock", lambda *_: task_clock(200_000))
    puzzle = load("rect:5x6", vacate="c3", finish="c3")
    assert count(puzzle, "winning", work_dir=tmp_path) == count(puzzle, "winning")
    assert max(parts_made) > 1


@pytest.mark.parametrize("what", ["reachable", "winning"])
def test_a_count_resumes_where_it_stopped(what, parts_made, tmp_path):
    stop_at("forward 16,", what, tmp_path)
    assert (tmp_path / "forward-0").exists() == (what == "winning")
    assert count(PUZZLE, what, work_dir=tmp_path) == count(PUZZLE, what)
    shards = [json.loads(note.read_text())["shards"] for note in tmp_path.glob("*ward-*.json")]
    assert max(shards) > 2
    assert len(parts_made) <= sum(shards) + max(shards)  # only those under way are made twice
    assert not list(tmp_path.glob("*/*"))
    parts_made.clear()
    assert count(PUZZLE, what, work_dir=tmp_path) == count(PUZZLE, what)
    assert not parts_made


@pytest.mark.parametrize("what", ["reachable", "winning"])
@pytest.mark.parametrize("pattern", ["forward-15/0-*", "*/1-*", "forward-*[25].json"])
def test_damage_is_mended(what, pattern, tmp_path):
    stop_at("forward 16,", what, tmp_path)
    paths = list(tmp_path.glob(pattern))
    assert paths
    for path in paths:
        data = bytearray(path.read_bytes())
        data[len(data) // 2] ^= 4
        path.write_bytes(data)
    assert count(PUZZLE, what, work_dir=tmp_path) == count(PUZZLE, what)


def test_a_folder_begun_by_levels_goes_on_by_levels(tmp_path, monkeypatch):
    puzzle = MIDDLING["triangle"]
    with monkeypatch.context() as patch:
        patch.setattr(stored, "_fill_a_bitmap", lambda _: False)
        stop_at("level 6,", "reachable", tmp_path, puzzle)
    assert count(puzzle, work_dir=tmp_path) == count(puzzle)
    assert not list(tmp_path.glob("forward-*"))


def test_a_stored_count_resumes(tmp_path, monkeypatch, caplog):
    folder = shutil.copytree(ROOT / "tests/stored/2-bitmap-work", tmp_path / "work")
    monkeypatch.setattr(stored, "key_for_tiles", None)
    assert count(PUZZLE, work_dir=folder) == count(PUZZLE)
    assert not caplog.text
