"""Boards that are nothing but jump triples."""

import json
import pickle
import random
import re
from itertools import combinations, permutations

import pytest

import pegwise as pw
from pegwise import Board, Finish, InputError, Move, Puzzle
from pegwise.core.classes import class_of, hole_classes
from pegwise.core.symmetry import board_symmetries

import reference
from support import GRIDS, few_or_many, played_puzzle, random_board, random_puzzle


def shuffled(board, rng):
    """The same jumps in another order, under names that tell nothing; and those names."""
    names = dict(zip(board.holes, rng.sample(range(100, 999), len(board)), strict=True))
    names = {hole: f"V{number}x" for hole, number in names.items()}
    triples = [[names[hole] for hole in jump] for jump in reference.triples(board)]
    rng.shuffle(triples)
    return Board.from_jumps(triples, sorted(names.values())), names


def random_triples(rng):
    """Some run one way only, and a hole may have any number."""
    holes, jumps = range(rng.randint(5, 11)), {}
    for _ in range(rng.randint(6, 30)):
        a, b, c = rng.sample(holes, 3)
        jumps[a, c] = a, b, c
        if rng.random() < 0.7:
            jumps[c, a] = c, b, a
    return Board.from_jumps(jumps.values(), holes)


def boards(seed, count):
    rng = random.Random(seed)
    for _ in range(count):
        on_grid = random_board(rng, rng.choice(GRIDS), rng.randint(6, 13))
        yield rng, random_triples(rng) if rng.random() < 0.6 else shuffled(on_grid, rng)[0]


@pytest.fixture(scope="module")
def english():
    board, names = shuffled(pw.named_board("english"), random.Random(1))
    start = set(board.holes) - {names["d4"]}
    return lambda finish: Puzzle(board, start, Finish(names[finish]))


def test_the_english_game_as_bare_triples(english):
    puzzle = english("d4")
    result = pw.solve(puzzle)
    assert reference.final_position(puzzle, list(map(str, result.moves))) == puzzle.goal.pegs
    assert pw.count(puzzle, "solutions").total == 40_861_647_040_079_968
    assert len(board_symmetries(puzzle.board)) == 8
    assert len(pw.allowed_finishes(puzzle)) == 5


def test_a_wrong_finish_has_a_certificate_that_outlives_json(english, cli):
    result = pw.solve(english("c4"))
    assert (result.status, result.proof.kind) == ("impossible", "lattice")
    assert pw.verify(result)
    document = result.to_json()
    assert cli("verify -", stdin=json.dumps(document).encode()).code == 0
    document["puzzle"] = english("d4").to_json()
    assert cli("verify -", stdin=json.dumps(document).encode()).code == 1


def test_solving_agrees_with_the_oracle():
    statuses = set()
    for rng, board in boards("solve", 250):
        puzzle = rng.choice([played_puzzle, random_puzzle])(rng, board)
        result = pw.solve(puzzle, shortest=True)
        statuses.add(result.proof.kind if result.proof else result.status)
        assert (result.status == "solved") == reference.solvable(puzzle), puzzle.to_json()
        if puzzle.goal.minimises:
            assert len(pw.replay(puzzle, result.moves)) == reference.fewest_pegs(puzzle)
        elif result.status == "solved":
            assert len(result.moves) == reference.fewest_moves(puzzle), puzzle.to_json()
        assert pw.verify(result)
        assert pw.parse_puzzle(json.dumps(result.to_json())) == puzzle
        assert pw.explain(result, steps=True)
    assert statuses >= {"solved", "lattice", "pagoda"}


def test_counts_and_hints_agree_with_the_oracle():
    for rng, board in boards("count", 80):
        puzzle = played_puzzle(rng, board)
        layers = reference.layers(board, puzzle.start)
        assert pw.count(puzzle).by_jumps == tuple(map(len, layers))
        wanted = reference.ways_to_win(puzzle)[puzzle.start]
        assert pw.count(puzzle, "solutions").total == wanted
        for (a, _, c), pegs in reference.successors(board, puzzle.start)[:2]:
            wins = reference.solvable(Puzzle(board, pegs, puzzle.goal))
            assert pw.Coach(puzzle).advise([Move(a, c)]).winnable == wins


@few_or_many(4, 12)
def test_no_test_refutes_a_game_that_was_played(rounds):
    for rng, board in boards("prove", rounds):
        puzzle = played_puzzle(rng, board)
        for test in (
            "rule-of-three",
            "lattice",
            "pagoda",
            "integer-cone",
            "corrections",
            "windows",
        ):
            assert pw.prove(puzzle, test).status == "unknown"


def test_two_positions_have_one_class_just_if_jumps_add_up_to_their_difference():
    for _, board in boards("class", 40):
        span = {frozenset()}
        for jump in board.jumps:
            span |= {flipped ^ set(jump) for flipped in span}
        classes = hole_classes(board)
        for size in (1, 2, 3, 4):
            for holes in combinations(range(len(board)), size):
                assert (class_of(classes, holes) == 0) == (frozenset(holes) in span)


def test_symmetries_are_the_automorphisms():
    ring = [[k, (k + step) % 6, (k + 2 * step) % 6] for k in range(6) for step in (1, -1)]
    for triples in (ring, ring[::2], ring[:5]):
        board = Board.from_jumps(triples)
        jumps = set(board.jumps)
        turns = [
            p
            for p in permutations(range(len(board)))
            if {(p[a], p[b], p[c]) for a, b, c in jumps} == jumps
        ]
        assert sorted(board_symmetries(board)) == turns


def test_a_board_with_very_many_symmetries_is_solved_but_not_counted_up_to_them():
    star = Board.from_jumps((a, "hub", b) for a, b in permutations(range(9), 2))
    puzzle = Puzzle(star, set(star.holes) - {"0"}, pw.FewestPegs())
    assert len(pw.replay(puzzle, pw.solve(puzzle).moves)) == 8
    assert pw.count(puzzle).total == 9
    with pytest.raises(pw.LimitReached, match="120 symmetries"):
        pw.count(puzzle, up_to_symmetry=True)


def test_the_other_questions_get_the_answers_of_the_grid():
    triangle = pw.named_board("triangle:4")
    board, names = shuffled(triangle, random.Random(2))
    solved = [
        sum(p.result.status == "solved" for p in pw.catalog(b).problems) for b in (triangle, board)
    ]
    assert solved == [1, 1]
    jump = f"{names['a1']}-{names['a3']}"
    assert (
        pw.thickness(board, jump)[jump].thickness
        == pw.thickness(triangle, "a1-a3")["a1-a3"].thickness
    )
    on_grid = Puzzle(triangle, set(triangle.holes) - {"a2"})
    puzzle = Puzzle(board, [names[hole] for hole in on_grid.start])
    load = pw.analyze(on_grid, exact=True).load
    assert pw.analyze(puzzle, exact=True).load == {names[hole]: load[hole] for hole in load}
    assert pickle.loads(pickle.dumps(puzzle)) == puzzle


def test_names_are_kept_as_they_are_spelled(cli, tmp_path):
    board = Board.from_jumps([("A1", 7, "Top"), ("Top", 7, "A1")])
    assert Puzzle(board, "Top 7", Finish("A1")).goal.pegs == {"A1"}
    assert pw.verify_moves(Puzzle(board, "A1 7", pw.Reach("Top")), "A1-Top")
    path = tmp_path / "board.json"
    path.write_text(json.dumps(Puzzle(board, "A1 7").to_json()))
    assert "1. Top-A1" in cli("solve --pegs 7,Top --finish A1", path).out
    run = cli("solve", path, "--output", tmp_path / "a.svg")
    assert (run.code, ">Top<" in (tmp_path / "a.svg").read_text()) == (0, True)
    with pytest.raises(pw.IllegalMoveError, match="no jump from 7 to Top"):
        pw.replay(Puzzle(board, "A1 7"), [Move("7", "Top")])


@pytest.mark.parametrize(
    ("triples", "message"),
    [
        ([], "must have 1 to 40,000 holes"),
        ([(1, 2)], "jump 1: '(1, 2)' is not three different holes"),
        ([(1, 2, 3), (1, 2, 1)], "jump 2: '(1, 2, 1)' is not three"),
        ([(1, 2, 3), (1, 4, 3), (1, 2, 3)], "jump 3: '(1, 2, 3)' is given twice"),
        ([(" ", "c", "d")], "' ' cannot name a hole"),
        ([("a\x1b[2J", "c", "d")], r"'a\x1b[2J' cannot name a hole"),
        (((k, k + 1, k + 2) for k in range(10**9)), "must have 1 to 40,000 holes"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_bad_triples(triples, message):
    with pytest.raises(InputError, match=re.escape(message)):
        Board.from_jumps(triples)
