import random

import pytest

from pegwise import Budget, Finish, Puzzle, Reach, load, named_board, prove, verify
from pegwise.algebra.pagodas import refutes
from pegwise.checker.certificates import check_certificate
from pegwise.checker.equations import integer_system, quadratic_system
from pegwise.checker.landscape import landscape_bounds
from pegwise.core.budget import Clock
from pegwise.proofs.ladder import ALL_RUNGS, TESTS, Ladder
from pegwise.proofs.pagoda import best_pagoda

import reference
from support import (
    GRIDS,
    SHARED,
    few_or_many,
    needs_shared,
    played_puzzle,
    random_board,
    random_puzzle,
)

ORDER = ["rule-of-three", "lattice", "pagoda", "integer-cone", "simple-quadratic", "flatness"]
# From Ramaré, "A Stronger Model for Peg Solitaire".
RAMARE = [
    ({"pegs": "c3 e3 c4 e4 f4 d5 e5 d6", "finish": "d4 c6"}, "integer-cone"),
    ({"vacate": "d3 c4 d4 e4 d5", "finish": "d4"}, "integer-cone"),
    ({"pegs": "d2 b3 f3 b4 d4 e4 b5 c5 f5", "finish": "b5"}, "simple-quadratic"),
    ({"pegs": "c2 d2 b3 c3 f3 b4 c4 d4 e4 b5 c5 f5 c6 d6 e6", "finish": "b5"}, "flatness"),
]


@pytest.mark.parametrize(("options", "test"), RAMARE)
def test_each_position_falls_to_exactly_the_published_test(options, test):
    puzzle = load("english", **options)
    result = prove(puzzle)
    level = result.proof.certificate.get("level")
    assert {"simple": "simple-quadratic", None: result.proof.kind}.get(level, level) == test
    assert verify(result)
    # No branching is needed for the quadratic rows: they fall as linear programs.
    assert ("farkas" in result.proof.certificate["tree"]) == (level is not None)
    for weaker in ORDER[: ORDER.index(test)]:
        # Making every unknown of the quadratic test whole takes minutes; see the next test.
        ladder = Ladder(puzzle, TESTS[weaker][:2])
        assert (ladder.climb(Clock()), ladder.skipped) == (None, None)


@pytest.mark.long
def test_the_flatness_example_survives_the_simple_test_with_every_unknown_whole():
    result = prove(load("english", **RAMARE[3][0]), "simple-quadratic", budget=Budget(None))
    assert (result.status, result.limit) == ("unknown", None)


def test_the_lattice_is_strictly_stronger_than_the_rule_of_three():
    """As in Deza and Onn's Figure 5: a complement problem on a null-class board."""
    puzzle = load("rect:3x2", pegs="a1 b1 c1 a2 c2", finish="b2")
    assert prove(puzzle, "rule-of-three").status == "unknown"
    assert prove(puzzle).proof.kind == "lattice"


def test_the_lattice_serves_the_diagonal_grid():
    assert (
        prove(load("square:2", vacate="a1", finish="a1", grid="diagonal")).proof.kind == "lattice"
    )


@pytest.mark.parametrize("grid", GRIDS)
@few_or_many(10, 40)
def test_no_test_refutes_a_puzzle_made_by_legal_play(grid, rounds):
    rng = random.Random(grid)
    for _ in range(rounds):
        puzzle = played_puzzle(rng, random_board(rng, grid, rng.randint(4, 13)))
        ladder = Ladder(puzzle)
        assert ladder.climb(Clock()) is None, puzzle.to_json()
        assert ladder.skipped is None


@pytest.mark.parametrize("grid", GRIDS)
@few_or_many(14, 40)
def test_every_test_gives_certificates_that_check(grid, rounds):
    rng, fired = random.Random(grid), set()
    for _ in range(rounds):
        puzzle = random_puzzle(rng, random_board(rng, grid, rng.randint(5, 10)))
        for rung in ALL_RUNGS:
            if proof := Ladder(puzzle, [rung]).climb(Clock()):
                check_certificate(puzzle, proof.to_json(), Clock())
                assert not reference.solvable(puzzle)
                fired.add(rung)
    assert fired >= set(ALL_RUNGS[1:]) - set(TESTS["peg-class"])


@pytest.mark.parametrize("grid", GRIDS)
def test_a_real_game_satisfies_the_quadratic_system(grid):
    rng = random.Random(grid)
    for _ in range(40):
        board = random_board(rng, grid, 16)
        pegs = start = frozenset(rng.sample(board.holes, 13))
        counts = {}
        while (options := reference.successors(board, pegs)) and rng.random() < 0.9:
            (a, b, c), after = rng.choice(options)
            for name in (f"{a}-{c}", f"over:{b}", *(f"{a}-{c}@{peg}" for peg in pegs - {a, b})):
                counts[name] = counts.get(name, 0) + 1
            pegs = after
        system = quadratic_system(Puzzle(board, start, Finish(pegs)), "corrections")
        assert system.rows_hold([counts.get(name, 0) for name in system.names])


def test_landscape_bounds_are_lower_bounds():
    rng = random.Random(1)
    for _ in range(60):
        board = random_board(rng, "square", 14)
        start = frozenset(rng.sample(board.holes, 10))
        height, depth = landscape_bounds(board, board.indices(start), 20)
        for made, layer in enumerate(reference.layers(board, start)):
            for index, hole in enumerate(board.holes):
                for pegs in layer:
                    assert (height if hole in pegs else depth)[index] <= made


def test_the_quadratic_system_has_ramares_size():
    system = quadratic_system(load("english"), "simple")
    assert sum(not name.startswith("over:") for name in system.rows) == 561
    assert sum(not name.startswith("over:") for name in system.names) == 2356


def test_one_peg_anywhere_is_refuted_finish_by_finish():
    result = prove(load("english", pegs="e2 f3 g3 a4 c4 e4 b5 d5 f5 c7"))
    kinds = {hole: case["kind"] for hole, case in result.proof.certificate["finishes"].items()}
    assert kinds == dict.fromkeys(["d1", "d4", "g4", "d7"], "pagoda") | {"a4": "integer-cone"}
    assert verify(result)


@pytest.mark.parametrize(("width", "height", "level"), [(1, 300, 2), (3, 100, 2), (15, 20, 5)])
def test_floats_do_not_lose_a_pagoda_function_with_a_huge_range(width, height, level):
    board = named_board(f"rect:{width}x{height}")
    army = [hole for hole, (_, y) in zip(board.holes, board.cells, strict=True) if y >= level]
    puzzle = Puzzle(board, army, Reach(board.holes[width // 2]))
    weights = list(best_pagoda(puzzle, Clock()).certificate["weights"].values())
    assert refutes(puzzle, puzzle.board.indices(puzzle.start), weights)


def test_reach_goals_use_the_limit_of_one_peg_to_a_hole():
    puzzle = load("english", reach="d4")
    system = integer_system(puzzle)
    ends = [k for k, name in enumerate(system.names) if name.startswith("end:")]
    assert {system.most[k] for k in ends} == {1}
    assert [system.names[k] for k in ends if system.least[k]] == ["end:d4"]
    assert puzzle.goal.least_worth(puzzle.board, [-1] * 33) == -33


def test_pagoda_functions_come_in_small_numbers():
    proof = prove(load("diamond", vacate="e3", finish="e4")).proof
    assert set(proof.certificate["weights"].values()) == {-1, 0, 1}


def test_prove_never_says_solved():
    for result in (prove(load("english")), prove(load("english"), "exhaustion")):
        assert (result.status, result.moves) == ("unknown", ())


def test_prove_obeys_its_time_limit():
    puzzle = load("wiegleb", vacate="i5", finish="i5")
    assert prove(puzzle, budget=Budget(time_limit=0.5)).limit == "time"


@needs_shared
def test_the_largest_row5_problem_falls_to_the_linear_program_too():
    assert best_pagoda(load(SHARED / "ipc/unsolve16-pegsol-row5/prob15.pddl"), Clock())
