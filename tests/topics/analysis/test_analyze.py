import random
from collections import Counter
from functools import cache

import pytest

from pegwise import (
    Budget,
    Finish,
    InputError,
    Puzzle,
    analyze,
    lesser_external_height,
    load,
    parse_moves,
    replay,
    resource_count,
    solve,
)
from pegwise.papers.ramare import ANGLE, FIGURE_4, FIGURE_5, FIGURE_12, PALM, SHORT_BOW
from pegwise.topics.analysis import exact as exact_values

import reference
from support import (
    GRIDS,
    ROOT,
    few_or_many,
    played_puzzle,
    random_board,
    random_puzzle,
    symmetric_puzzle,
)


def first_changes(puzzle, positions):
    start = puzzle.start
    return {
        hole: min(
            (len(start) - len(pegs) for pegs in positions if (hole in pegs) != (hole in start)),
            default=None,
        )
        for hole in puzzle.board.holes
    }


def brute_force(puzzle):
    """The ranges, the two unsigned landscapes and the external heights."""
    board, winning, won = puzzle.board, reference.ways_to_win(puzzle), reference.winner(puzzle)

    @cache
    def tallies(pegs):
        """The least and the most of each count on the ways from here."""
        if won(pegs):
            return Counter(), Counter()
        least, most = None, Counter()
        for (a, b, c), after in reference.successors(board, pegs):
            if after in winning:
                gain = Counter([f"{a}-{c}", f"tension:{a}", f"call:{b}", f"load:{c}"])
                low, high = (gain + rest for rest in tallies(after))
                least, most = low if least is None else least & low, most | high
        return least, most

    reachable = set().union(*reference.layers(board, puzzle.start))
    last = {
        hole: max((len(puzzle.start) - len(p) for p in winning if hole in p), default=None)
        for hole in board.holes
    }
    counts = tallies(puzzle.start) if winning else None
    return counts, first_changes(puzzle, reachable), first_changes(puzzle, winning), last


def ranges(found):
    roles = {"load": found.load, "call": found.call, "tension": found.tension}
    return found.uses | {f"{r}:{h}": pair for r, of in roles.items() for h, pair in of.items()}


def unsigned(landscape):
    return {hole: jumps and abs(jumps) for hole, jumps in landscape.items()}


def at_least(tight, loose):
    """Whether one landscape is nowhere nearer to 0 than another."""
    return all(
        n is None or (loose[h] is not None and abs(n) >= abs(loose[h])) for h, n in tight.items()
    )


def puzzles(grid, count):
    rng = random.Random(grid)
    for _ in range(count):
        board = random_board(rng, grid, rng.randint(4, 11 if grid == "diagonal" else 14))
        yield from (
            played_puzzle(rng, board),
            random_puzzle(rng, board),
            symmetric_puzzle(rng, grid),
        )


@pytest.mark.parametrize("grid", GRIDS)
@pytest.mark.usefixtures("each_simd")
def test_exact_values_agree_with_brute_force(grid):
    for puzzle in puzzles(grid, 10):
        counts, plain, joint, last = brute_force(puzzle)
        found = analyze(puzzle, exact=True)
        assert (found.exact, found.solvable) == (True, counts is not None)
        assert unsigned(found.landscape) == plain
        assert all(n is None or (n < 0) == (h in puzzle.start) for h, n in found.landscape.items())
        assert (unsigned(found.joint_landscape), found.external_height) == (joint, last)
        assert len(found.uses) == len(puzzle.board.jumps) * found.solvable
        assert all(pair == (counts[0][n], counts[1][n]) for n, pair in ranges(found).items())


@pytest.mark.parametrize("grid", GRIDS)
@few_or_many(3, 10)
def test_the_truth_lies_within_the_bounds(grid, rounds):
    rng = random.Random(grid)
    for puzzle in puzzles(grid, rounds):
        counts, plain, joint, last = brute_force(puzzle)
        found = analyze(puzzle)
        assert (found.exact, found.solvable) == (False, counts is not None)
        assert at_least(plain, found.landscape)
        assert at_least(joint, found.joint_landscape)
        assert at_least(found.joint_landscape, found.landscape)
        assert all(n is None or n <= found.external_height[h] for h, n in last.items())
        for name, (least, most) in ranges(found).items():
            assert least <= counts[0][name] <= counts[1][name] <= most
        for name in rng.sample(sorted(ranges(found)), 3) if counts else ():
            count = resource_count(puzzle, name)
            weight = [count.weights[hole] for hole in puzzle.board.holes]
            assert all(weight[a] + weight[b] >= weight[c] for a, b, c in puzzle.board.jumps)
            assert count.most >= ranges(found)[name][1]


@pytest.mark.parametrize("grid", GRIDS)
def test_theorem_5_1_and_the_lesser_external_height(grid):
    """A hole's joint depth and its external height in the reversed game add up to the jumps."""
    for puzzle in puzzles(grid, 8):
        if not isinstance(puzzle.goal, Finish):
            continue
        board, holes = puzzle.board, frozenset(puzzle.board.holes)
        if puzzle.start == holes:
            continue
        reverse = Puzzle(board, holes - puzzle.goal.pegs, Finish(holes - puzzle.start))
        found, backward = analyze(puzzle, exact=True), analyze(reverse, exact=True)
        for hole in puzzle.start:
            depth, height = found.joint_landscape[hole], backward.external_height[hole]
            assert (depth is None) == (height is None)
            assert depth is None or height - depth == len(puzzle.start) - len(puzzle.goal.pegs)
            lesser = lesser_external_height(board, hole, holes - puzzle.start)
            assert at_least({hole: found.landscape[hole]}, {hole: lesser})


def printed(puzzle, figure):
    numbers = [int(word) or None for word in figure.replace("/", " ").split()]
    return dict(zip(puzzle.board.holes, numbers, strict=True))


def infinite(landscape):
    return {hole for hole, jumps in landscape.items() if jumps is None}


def test_the_short_bow():
    plain, joint = printed(SHORT_BOW, FIGURE_4), printed(SHORT_BOW, FIGURE_5)
    found = analyze(SHORT_BOW)
    assert set(SHORT_BOW.board.holes) - set(found.hull) == infinite(plain)
    assert set(SHORT_BOW.board.holes) - set(found.joint_hull) == infinite(joint)
    assert at_least(found.landscape, plain)
    assert at_least(found.joint_landscape, joint)


def test_the_angle_has_the_same_hulls_by_bounds_as_by_search():
    found, truth = analyze(ANGLE), analyze(ANGLE, exact=True)
    assert infinite(found.joint_landscape) == {"f4", "g4", "d6", "d7"}
    assert (found.hull, found.joint_hull) == (truth.hull, truth.joint_hull)
    assert found.landscape == truth.landscape


def test_the_example_is_the_palm():
    assert load(ROOT / "examples/palm.txt") == PALM


@pytest.mark.long
def test_the_palm():
    found, figure = analyze(PALM), printed(PALM, FIGURE_12)
    assert infinite(found.joint_landscape) == infinite(figure)
    assert infinite(found.landscape) == {"a1", "i1", "a2", "i2"}  # left open in the paper
    # Four jumps put a peg on b2 and leave a game that the linear model cannot tell from a won one.
    assert at_least(found.joint_landscape, figure | {"b2": 4, "h2": 4})
    truth = analyze(PALM, exact=True, budget=Budget(None))
    assert truth.exact
    assert at_least(truth.joint_landscape, figure)


@pytest.mark.long
def test_a_corner_has_joint_depth_3_in_the_central_game_where_figure_20_says_4():
    english = load("english")
    assert analyze(english, exact=True).joint_landscape["c1"] == -3
    pegs = replay(english, parse_moves("d2-d4 b3-d3 c1-c3", english.board))
    rest = Puzzle(english.board, pegs, english.goal)
    assert "c1" not in pegs
    assert reference.final_position(rest, solve(rest).moves) == {"d4"}


def test_scores_can_take_turns_for_memory(monkeypatch):
    puzzle = load("triangle:5", finish="a1")
    roomy = analyze(puzzle, exact=True)
    monkeypatch.setattr(exact_values, "_BYTES_FOR_A_QUANTITY", 1 << 40)
    assert analyze(puzzle, exact=True) == roomy


def test_exact_values_that_do_not_fit_give_way_to_bounds(cli):
    run = cli("analyze square:7 --vacate b4 --finish any --exact --time-limit 0.5 --json")
    assert (run.code, run.json["exact"]) == (3, False)
    assert run.json["limit"] in ("time", "memory")


def test_the_command_says_which_kind_of_answer_it_gives(cli):
    assert "Bounds from the linear model, not exact" in cli("analyze triangle:5").out
    assert "Exact values" in cli("analyze triangle:5 --exact").out
    document = cli("analyze line:6 --pegs a1,b1,c1,d1,f1 --finish c1,d1 --exact --json").json
    assert (document["joint_landscape"]["a1"], document["load"]["e1"]) == (-2, [1, 1])
    run = cli("analyze french --json")
    assert (run.code, run.json["solvable"], run.json["joint_hull"]) == (1, False, [])


def test_bad_input(cli):
    assert "no jump of this board" in cli("analyze english --resource-count d2-d5").err
    with pytest.raises(InputError, match="at most 2,500 holes"):
        analyze(load("square:51"))


def test_a_large_board_gets_bounds_from_neighbours_alone_if_time_is_short():
    found = analyze(load("square:45"), budget=Budget(0.01))
    assert (found.limit, found.landscape["w23"]) == ("time", 1)
    assert found.landscape["a1"] < -20
