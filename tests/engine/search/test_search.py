import random
import tracemalloc

import pytest

from pegwise import Board, Budget, FewestPegs, Finish, Puzzle, Reach, _native, load, named_board
from pegwise.core.budget import Clock, LimitReached
from pegwise.engine.counting.keys import chosen_key
from pegwise.engine.search import beam, trimming
from pegwise.engine.search.fewest_pegs import least_pegs
from pegwise.engine.search.kernel import Kernel
from pegwise.engine.search.space import BACKWARD, SearchSpace
from pegwise.solving.strategies import search

import reference
from support import GRIDS, few_or_many, played_puzzle, random_board, random_puzzle, symmetric_puzzle


def last_finding(puzzle, **budget):
    *_, finding = search(puzzle, Clock(Budget(**budget)))
    return finding


def assert_agrees_with_the_oracle(puzzle):
    finding = last_finding(puzzle)
    assert finding.settled
    assert (finding.moves is not None) == reference.solvable(puzzle), puzzle.to_json()
    if finding.moves is not None:
        left = reference.final_position(puzzle, finding.moves)
        assert reference.wins(puzzle.goal, left)
        if puzzle.goal == FewestPegs():
            assert least_pegs(puzzle) <= len(left) == reference.fewest_pegs(puzzle)


@pytest.mark.parametrize("grid", GRIDS)
@pytest.mark.usefixtures("each_simd")
def test_search_agrees_with_the_oracle(grid):
    rng = random.Random(grid)
    for _ in range(60):
        board = random_board(rng, grid, rng.randint(4, 14))
        assert_agrees_with_the_oracle(random_puzzle(rng, board))
        assert_agrees_with_the_oracle(played_puzzle(rng, board))
        assert_agrees_with_the_oracle(symmetric_puzzle(rng, grid))


@pytest.mark.parametrize("grid", GRIDS)
@few_or_many(10, 25)
def test_learned_pagodas_lose_no_solution(grid, monkeypatch, rounds):
    monkeypatch.setattr(beam, "_LEARN_AFTER_POSITIONS", 0)
    monkeypatch.setattr(beam, "widths", lambda: (2**power for power in range(30)))
    rng = random.Random(grid)
    for _ in range(rounds):
        board = random_board(rng, grid, 16)
        assert_agrees_with_the_oracle(played_puzzle(rng, board))
        assert_agrees_with_the_oracle(random_puzzle(rng, board))


@pytest.mark.parametrize("side", [8, 9, 12, 25])
@pytest.mark.parametrize("grid", GRIDS)
@pytest.mark.usefixtures("each_simd")
def test_layers_are_exact_across_word_boundaries(grid, side):
    rng = random.Random(side)
    cells = [cell for cell in named_board(f"square:{side}").cells if rng.random() < 0.95]
    board = Board(cells, grid)
    puzzle = Puzzle(board, rng.sample(board.holes, len(board) - 2))
    kernel = Kernel(puzzle, Clock())
    layer, expected = kernel.layer([board.indices(puzzle.start)]), {puzzle.start}
    for _ in range(2):
        layer = layer.advance(kernel.pagodas([]), kernel.no_score, 10**6)
        expected = {after for pegs in expected for _, after in reference.successors(board, pegs)}
        assert {frozenset(pegs) for pegs in layer.sample(10**6)} == set(
            map(board.indices, expected)
        )


def test_full_layers_match_the_published_counts():
    puzzle = load("english")
    kernel = Kernel(puzzle, Clock())
    layer, sizes = kernel.layer([puzzle.board.indices(puzzle.start)]), []
    for _ in range(7):
        sizes.append(len(layer := layer.advance(kernel.pagodas([]), kernel.no_score, 10**6)))
    assert sizes == [1, 2, 8, 39, 171, 719, 2757]  # OEIS A112737
    assert layer.complete
    assert not layer.advance(kernel.pagodas([]), kernel.no_score, 5000).complete


def test_weights_that_are_no_pagoda_function_never_prune():
    kernel = Kernel(load("line:3"), Clock())
    with pytest.raises(AssertionError, match="not a pagoda function"):
        kernel.pagodas([([0, 0, 1], 0)])


def test_threads_do_not_change_the_answer():
    puzzle = load("diamond", vacate="d2", finish="f2")
    assert last_finding(puzzle, threads=1) == last_finding(puzzle, threads=3)


def test_trimming_keeps_every_hole_that_a_peg_can_reach():
    board = named_board("square:40")
    rng = random.Random(1)
    for _ in range(10):
        cells = rng.sample([(x, y) for x in range(18, 22) for y in range(18, 22)], 8)
        puzzle = Puzzle(board, [board.holes[board.index_at(*cell)] for cell in cells], Reach("a1"))
        small = trimming.trimmed(puzzle)
        assert len(small.board) < len(board) / 3
        reached = set().union(
            *(p for layer in reference.layers(board, puzzle.start) for p in layer)
        )
        assert reached <= set(small.board.holes)


def test_a_few_pegs_on_a_board_too_large_to_search_whole():
    puzzle = Puzzle(named_board("square:210"), "c3 c4 d5", Finish("e5"))
    assert [str(move) for move in last_finding(puzzle).moves] == ["c3-c5-e5"]


def with_peak_bytes(work):
    """What the work returns, and the most that Python held for it, which no kernel counts."""
    tracemalloc.start()
    try:
        return work(), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def test_a_large_board_is_sampled_sparingly_for_its_shards():
    puzzle = load("square:64")
    kernel, start = Kernel(puzzle, Clock()), puzzle.board.indices(puzzle.start)
    key, peak = with_peak_bytes(lambda: chosen_key(kernel, start))
    assert key
    assert peak < 50 << 20


def test_many_finishes_take_no_position_each():
    puzzle = load("square:40", finish="any", grid="diagonal")
    space, peak = with_peak_bytes(lambda: SearchSpace(puzzle, Clock()))
    assert len(space.first_layer(BACKWARD)) == 1600
    assert peak < 10 << 20


def test_tables_that_will_not_fit_are_never_built():
    with pytest.raises(LimitReached, match="memory"):
        Kernel(load("square:100"), Clock(Budget(memory_limit=30 << 20)))


def test_both_searches_for_fewest_pegs_draw_on_one_memory_limit(monkeypatch):
    limits, control = [], _native.Control
    monkeypatch.setattr(_native, "Control", lambda *a: limits.append(a[0]) or control(*a))
    last_finding(load("french", vacate="c1", fewest_pegs=True), memory_limit=1 << 30)
    assert 0 < sum(limits) <= 1 << 30
