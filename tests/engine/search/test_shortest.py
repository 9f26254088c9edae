import random
from itertools import chain

import pytest

from pegwise import (
    Board,
    Budget,
    LimitReached,
    Puzzle,
    Result,
    _native,
    load,
    load_result,
    solve,
    verify,
)
from pegwise.algebra.move_potentials import PotentialFinder, all_moves
from pegwise.algebra.regions import merson_regions
from pegwise.core.budget import Clock
from pegwise.core.moves import count_jumps
from pegwise.engine.search import move_beams, move_bounds, move_searches, shortest
from pegwise.engine.search.move_searches import MoveExhaustion, MoveSearches
from pegwise.engine.search.space import FORWARD

import reference
from support import (
    GRIDS,
    ROOT,
    few_or_many,
    long,
    needs_shared,
    played_puzzle,
    published_answers,
    random_board,
    random_puzzle,
    symmetric_puzzle,
)


def assert_shortest(puzzle, fewest):
    result = solve(puzzle, shortest=True, budget=Budget(None))
    assert (len(result.moves), result.lower_bound, result.optimal) == (fewest, fewest, True)
    assert reference.wins(puzzle.goal, reference.final_position(puzzle, result.moves))


@pytest.mark.parametrize("grid", GRIDS)
@pytest.mark.parametrize("way", ["beams", "exhaustion", "potentials"])
@pytest.mark.usefixtures("each_simd")
@few_or_many(6, 15)
def test_fewest_moves_agree_with_the_oracle(grid, way, monkeypatch, rounds):
    # A beam would hide a bound that overshoots.
    monkeypatch.setattr(shortest, "_FREE_WORK", 0 if way == "beams" else 1 << 60)
    if way == "potentials":
        monkeypatch.setattr(move_bounds, "_LEARN_FROM_WORK", 0)
        monkeypatch.setattr(move_bounds, "_WORK_OF_A_PROGRAM", 20)
        monkeypatch.setattr(move_bounds, "_WORK_OF_A_MOVE", 0)
    rng = random.Random(grid)
    for _ in range(rounds):
        board = random_board(rng, grid, rng.randint(8, 13 if grid == "diagonal" else 16))
        for puzzle in (
            played_puzzle(rng, board),
            random_puzzle(rng, board),
            symmetric_puzzle(rng, grid),
        ):
            if reference.solvable(puzzle):
                assert_shortest(puzzle, reference.fewest_moves(puzzle))


def small_solvable_puzzles(grid):
    rng = random.Random(grid)
    for _ in range(12):
        board = random_board(rng, grid, rng.randint(8, 12))
        puzzles = played_puzzle(rng, board), random_puzzle(rng, board)
        yield from filter(reference.solvable, puzzles)


@pytest.fixture(params=[1, 5])
def tiny_caps(request, monkeypatch):
    """Small boards then meet the cap on the moves tried from a position, as large ones do."""
    monkeypatch.setattr(move_beams, "_MOST_TRIED", request.param)
    monkeypatch.setattr(move_searches, "_MOST_TRIED", request.param)


@pytest.mark.usefixtures("tiny_caps")
def test_a_search_that_misses_a_game_at_its_cap_is_not_complete():
    missed = 0
    for puzzle in chain.from_iterable(map(small_solvable_puzzles, GRIDS)):
        if not (jumps := count_jumps(solve(puzzle).moves)):
            continue
        searches, fewest = MoveSearches(puzzle, jumps, Clock()), reference.fewest_moves(puzzle)
        exhaustion = MoveExhaustion(searches, fewest)
        while not (search := exhaustion.search).done:
            exhaustion.advance()
        if moves := searches.moves_found(search):
            assert len(moves) == fewest
            assert reference.winner(puzzle)(reference.final_position(puzzle, moves))
        else:
            assert not search.complete
            missed += 1
    assert missed


@pytest.mark.parametrize("grid", GRIDS)
@pytest.mark.usefixtures("tiny_caps")
def test_the_caps_change_no_answer(grid):
    for puzzle in small_solvable_puzzles(grid):
        assert_shortest(puzzle, reference.fewest_moves(puzzle))


@pytest.mark.parametrize(
    ("board", "vacate", "grid"),
    [
        ("triangle:10", "a2", None),
        ("triangle:12", "a3", None),
        ("hexagon:5", "a1", None),
        ("square:8", "c3", "diagonal"),
    ],
)
def test_a_game_is_traced_back_across_an_open_board(board, vacate, grid):
    """Millions of sweeps could have ended in the last position."""
    puzzle = load(board, vacate=vacate, finish="any", grid=grid)
    jumps = len(puzzle.start) - 1
    searches = MoveSearches(puzzle, jumps, Clock())
    moves = searches.moves_found(move_beams.fixed_beam(searches, jumps, width=648, round_no=0))
    assert len(reference.final_position(puzzle, moves)) == 1


def test_the_clock_stops_a_search_amid_one_positions_moves():
    """The peg on a1 can sweep the others in more ways than could ever be tried."""
    board = load("square:21").board
    pegs = [hole for hole, (x, y) in zip(board.holes, board.cells, strict=True) if (x + y) % 2]
    puzzle = load("square:21", pegs=["a1", *pegs], fewest_pegs=True)
    searches = MoveSearches(puzzle, len(pegs), clock := Clock())
    search = MoveExhaustion(searches, 1, retries=12).search
    searches.kernel.poll.clock = clock.share(0.05)
    with pytest.raises(LimitReached, match="time"):
        search.expand(FORWARD)


@pytest.mark.parametrize("side", [9, 12])
def test_positions_of_several_words(side):
    rng = random.Random(side)
    for _ in range(8):
        holes = [f"{column}{row}" for column in "efgh" for row in range(5, 9)]
        start = load(f"square:{side}", pegs=rng.sample(holes, 8))
        end = min(reference.layers(start.board, start.start)[-1], key=sorted)
        puzzle = load(f"square:{side}", pegs=start.start, finish=end)
        assert_shortest(puzzle, reference.fewest_moves(puzzle))


@pytest.mark.parametrize("grid", GRIDS)
def test_no_jump_from_outside_changes_a_full_merson_region(grid):
    rng, seen = random.Random(grid), 0
    for _ in range(20):
        board = random_board(rng, grid, 30)
        for region in merson_regions(board, Clock()):
            assert not any(b in region and {a, c}.isdisjoint(region) for a, b, c in board.jumps)
            seen += 1
    assert seen > 20


def test_bergholts_18_moves_are_the_fewest():
    assert_shortest(load("english"), 18)


@needs_shared
@pytest.mark.parametrize("step", [6, long(1)])
def test_the_competitions_optimal_costs(step):
    costs = [(path, moves) for path, _, moves in published_answers() if moves]
    assert len(costs) == 25
    for path, moves in costs[::step]:
        assert_shortest(load(path), moves)


def test_a_limit_gives_the_best_so_far_and_a_bound():
    result = solve(load("square:9"), shortest=True, budget=Budget(time_limit=0.5))
    assert (result.status, result.optimal, result.limit) == ("solved", False, "time")
    assert 1 <= result.lower_bound <= 29 <= len(result.moves)
    assert solve(load("square:33"), shortest=True).limit == "size"


def first_game_within(puzzle, moves):
    clock = Clock(Budget(None))
    findings = shortest.shortest_rounds(puzzle, solve(puzzle).moves, clock)
    found = next(finding.moves for finding in findings if len(finding.moves) <= moves)
    assert reference.wins(puzzle.goal, reference.final_position(puzzle, found))
    return found


# Wiegleb's optimum; one over the triangle's, in OEIS A127500; and Maye's record of 2004.
@pytest.mark.parametrize(
    ("board", "vacate", "finish", "moves"),
    [("wiegleb", "e5", "e5", 22), ("triangle:9", "a5", "any", 17), ("square:9", "e5", "e5", 34)],
)
def test_learned_beams_find_short_games(board, vacate, finish, moves):
    first_game_within(load(board, vacate=vacate, finish=finish), moves)


def test_beams_learn_on_a_board_with_no_layout():
    english = load("english")
    names = english.board.holes
    board = Board.from_jumps([[names[hole] for hole in jump] for jump in english.board.jumps])
    assert_shortest(Puzzle(board, english.start, english.goal), 18)


def moves_from(board, start):
    """The fewest moves to each position, by the naive rules."""
    found, edge = {start: 0}, [start]
    for pegs in edge:
        for after in reference.turns(board, pegs, multihop=True):
            if (after := after[-1]) not in found:
                found[after] = found[pegs] + 1
                edge.append(after)
    return found


@pytest.mark.parametrize("grid", GRIDS)
def test_no_potential_overshoots_and_some_are_exact(grid):
    rng, unit, exact = random.Random(grid), _native.MoveBound.MOVE, 0
    for _ in range(4):
        board = random_board(rng, grid, 11)
        start = frozenset(rng.sample(board.holes, 9))
        reached = [(board.indices(pegs), made) for pegs, made in moves_from(board, start).items()]
        first, regions = reached[0][0], list(merson_regions(board, Clock()))
        regions = [region for region in regions if region <= first]
        finder = PotentialFinder(all_moves(board, Clock()), [first], regions, True, unit, Clock())
        too_few = [(pegs, made - 1) for pegs, made in reversed(reached)]
        for constant, by_hole, by_region in finder.ruling_out(too_few, 5):
            for pegs, made in reached:
                worth = constant + sum(by_hole[hole] for hole in pegs)
                worth += sum(w for w, r in zip(by_region, regions, strict=True) if not r <= pegs)
                assert worth <= made * unit
                exact += made > 1 and worth > (made - 1) * unit
    assert exact


def test_verify_searches_again_for_fewer_moves():
    puzzle = load("triangle:5", finish="a1")
    assert verify(solve(puzzle, shortest=True))
    boast = Result(puzzle, "solved", solve(puzzle).moves, optimal=True, shortest=True)
    assert "fewer will do" in verify(boast).reason


def test_the_kept_9x9_game_replays():
    kept = load_result(ROOT / "examples/square-9-central.json")
    assert kept.puzzle == load("square:9")
    assert reference.final_position(kept.puzzle, kept.moves) == {"e5"}
    assert len(kept.moves) == 29


@pytest.mark.long
def test_the_diamond_takes_26_moves():
    assert_shortest(load("diamond", vacate="d2", finish="f2"), 26)


@pytest.mark.long
def test_wieglebs_central_game_takes_22_moves():
    assert_shortest(load("wiegleb"), 22)
