"""Each kernel, on one thread and on several. The checked builds run these too."""

import random
import subprocess
import sys

import pytest

import pegwise
from pegwise import Budget, LimitReached, Marked, Puzzle, _native, load
from pegwise.core.budget import Clock
from pegwise.engine.counting import layers, stored, waves
from pegwise.engine.counting.bitmaps import Tiles
from pegwise.engine.search.beam import beam_rounds
from pegwise.engine.search.exhaustion import Exhaustion
from pegwise.engine.search.shortest import shortest_rounds
from pegwise.engine.search.space import SearchSpace

from graph_families import graph6, random_graph

ONE, TWO, FOUR = (Budget(None, threads=n) for n in (1, 2, 4))
MIDDLING = load("rect:4x6", vacate="b2", finish="b2")
LARGE = load("rect:5x6", vacate="c3", finish="c3")
WIDE = load("square:12", pegs="d7 e7 f7 g7 d8 e8 f8 g8 e9 f9 e6 f6 e5 h7", fewest_pegs=True)
TWO_WORDS = load("square:9", pegs=WIDE.start, reach="e3")
TRIANGLE = load("triangle:5")
WORD = "".join(random.Random(1).choices("01", [1, 2], k=50_000))


def learned_moves(budget):
    puzzle = load("french", vacate="c1", finish="e1")
    findings = shortest_rounds(puzzle, pegwise.solve(puzzle).moves, Clock(budget))
    return next(finding.moves for finding in findings if len(finding.moves) <= 22)


def middle_position(budget):
    exhaustion = Exhaustion(SearchSpace(MIDDLING, Clock(budget)))
    assert exhaustion.advance(1 << 60)
    assert exhaustion.middle
    return exhaustion.middle


def by_beams(puzzle, budget):
    """`solve` would give so roomy a board to the front."""
    return next(finding.moves for finding in beam_rounds(puzzle, Clock(budget)) if finding.moves)


def verdicts_on_graphs(budget):
    """The small ones are solved side by side, and the others depth first."""
    rng, found = random.Random(1), []
    orders = [*[7] * 300, *range(8, 19)]
    lines = [graph6(order, random_graph(rng, order)) for order in orders]
    pegwise.graph_census(lines, each=found.append, budget=budget)
    assert {verdict.solvable for verdict in found} == {False, True}
    return found


CALLS = {
    "beam": (pegwise.solve, load("diamond", vacate="d2", finish="f2")),
    "beam, two words": (by_beams, load("rect:9x8", vacate="e4", finish="e4")),
    "beam, many words": (by_beams, load("square:12", vacate="e4", finish="e4")),
    "reach": (pegwise.solve, TWO_WORDS),
    "exhaustion": (pegwise.prove, load("square:5", vacate="c1", finish="c1"), "exhaustion"),
    "moves": (lambda **b: pegwise.solve(load("triangle:6"), shortest=True, **b),),
    "learned moves": (learned_moves,),
    "full layers": (middle_position,),
    "front": (pegwise.solve, load("triangle:30", vacate="c5", finish="c5")),
    "bitmap": (lambda **b: pegwise.count(LARGE, "winning", up_to_symmetry=True, **b),),
    "census": (pegwise.count, MIDDLING, "games"),
    "census, to the middle": (pegwise.count, MIDDLING, "solutions"),
    "census, two words": (pegwise.count, TWO_WORDS, "winning"),
    "census, many words": (pegwise.count, WIDE, "solutions"),
    "longest": (lambda **b: pegwise.analyze(MIDDLING, exact=True, **b),),
    "thickness": (pegwise.thickness, pegwise.named_board("rect:4x5"), "a2-c2"),
    "endings": (pegwise.count, load("triangle:6"), "endings"),
    "dead ends": (pegwise.solve, load("rect:5x5", most_pegs=True)),
    "marks": (pegwise.count, Puzzle(TRIANGLE.board, TRIANGLE.start, Marked("a5:a1")), "solutions"),
    "graphs": (verdicts_on_graphs,),
    "line": (pegwise.solve_line, WORD),
    "nimbers": (pegwise.solve_duotaire, "1101101110110101101101111011"),
    "nimbers, two words": (pegwise.solve_duotaire, "1101011" + "01" * 30 + "1011"),
    "board nimbers": (
        lambda **b: pegwise.DuotaireEngine(TRIANGLE.board, **b).judge(TRIANGLE.start),
    ),
    "parts": (pegwise.first_positions, 22),
    "prefixes": (pegwise.prefix_classes, 12, 6),
    "army": (lambda **b: pegwise.find_army(pegwise.load_desert("rhombus:13"), enough=80, **b),),
}


@pytest.mark.parametrize("name", CALLS)
def test_threads_and_instructions_change_no_answer(name):
    function, *arguments = CALLS[name]
    try:
        _native.limit_simd(0)
        plain = function(*arguments, budget=ONE)
        _native.limit_simd(1)
        assert function(*arguments, budget=TWO) == plain
    finally:
        _native.limit_simd(2)
    assert function(*arguments, budget=FOUR) == plain


@pytest.mark.parametrize("puzzle", [MIDDLING, TWO_WORDS, WIDE], ids=["one", "two", "many"])
@pytest.mark.parametrize("what", ["winning", "solutions"])
def test_shards_on_several_threads(puzzle, what, tmp_path, monkeypatch):
    monkeypatch.setattr(stored, "_SHARD_POSITIONS", 5000)
    monkeypatch.setattr(layers.Games, "are_few", lambda _: True)
    assert pegwise.count(puzzle, what, work_dir=tmp_path, budget=FOUR) == pegwise.count(
        puzzle, what
    )


def test_slabs_on_several_threads(tmp_path, monkeypatch):
    monkeypatch.setattr(waves, "_SLAB_BYTES", 20_000)
    on_disk = pegwise.count(MIDDLING, "winning", work_dir=tmp_path, budget=FOUR)
    assert on_disk == pegwise.count(MIDDLING, "winning")
    assert (tmp_path / "forward-0.json").exists()


def test_kernels_unwind_at_each_limit():
    for budget, limit in (Budget(0.05, threads=4), "time"), (Budget(None, 6 << 20, 4), "memory"):
        with pytest.raises(LimitReached, match=f"{limit}|will not fit"):
            pegwise.count(load("diamond", vacate="d2"), "games", budget=budget)


def test_spoilt_blocks_are_refused_or_read_within_bounds():
    """Checksums keep these from the kernel, but it must not depend on that."""
    rules, rng = _native.Rules(3, [(0, 1, 2)], []), random.Random(1)

    def empty():
        return _native.StoredShard(_native.Control(1 << 24, 1, id), rules, None, 1, 0, 0, 1)

    (shard := empty()).take_start([0, 1])
    (block,), refused = shard.blocks(1, 100), 0
    for _ in range(2000):
        spoilt = bytearray(block[: rng.randint(1, 2 * len(block))])
        spoilt[rng.randrange(len(spoilt))] = rng.choice([0, 1, 2, 8, 9, 255])
        try:
            empty().take_children(bytes(spoilt), [0], _native.Sieve(rules, [], 1, 0))
        except ValueError:
            refused += 1
    assert 500 < refused < 2000


@pytest.mark.parametrize("tile_bits", [8, 13])
def test_spoilt_tiles_are_refused_or_read_within_bounds(tile_bits):
    rules, rng, holes = _native.Rules(16, [(15, 14, 0)], []), random.Random(1), range(16)
    weights = [int(hole >= tile_bits) for hole in holes]
    tiling = Tiles([holes], holes, [1 << hole for hole in holes], tile_bits, weights).native(rules)

    def empty():
        return _native.Slab(_native.Control(1 << 24, 1, id), tiling, 0, 0, 1)

    (slab := empty()).take_starts([0xC000, 0xC0F0, 0xE002])
    block, refused = slab.block(0, 9), 0
    for _ in range(500):
        spoilt = bytearray(block[: rng.randint(1, 2 * len(block))])
        spoilt[rng.randrange(len(spoilt))] = rng.choice([0, 1, 2, 16, 255])
        try:
            empty().take_children(bytes(spoilt), [0], _native.Sieve(rules, [], 1, 0))
        except ValueError:
            refused += 1
    assert 100 < refused < 500


def test_only_a_checked_build_stops_at_a_broken_invariant():
    gaining = "from pegwise._native import *; Pagodas(Rules(3, [(0, 1, 2)], []), [[0, 0, 1]], [0])"
    run = subprocess.run([sys.executable, "-c", gaining], capture_output=True, text=True)
    assert (run.returncode != 0) == _native.CHECKED
    assert ("broken invariant" in run.stderr) == _native.CHECKED
