"""Each new goal, through every command that takes a goal, on every kind of board."""

import json
import random
from collections import Counter

import pytest

import pegwise
from pegwise import Coach, Marked, MostPegs, Puzzle, all_solutions, count, solve, verify
from pegwise.core.symmetry import board_symmetries
from pegwise.formats.results import result_in

import graph_families
import reference
import support
from game_tree import GameTree, marked_puzzle

KINDS = [*support.GRIDS, "graph", "symmetric"]
MANY = pytest.param(60, marks=pytest.mark.long)


def puzzles(kind, goal, many):
    rng = random.Random(f"{kind} {goal}")
    for _ in range(many):
        if kind == "symmetric":
            base = support.symmetric_puzzle(rng, rng.choice(support.GRIDS))
            if len(base.board) > 13 or not base.start:
                continue
        else:
            if kind == "graph":
                board = next(graph_families.boards_with_shared_ends(rng, 1))
            else:
                board = support.random_board(rng, kind, rng.randint(7, 12))
            base = rng.choice([support.played_puzzle, support.random_puzzle])(rng, board)
        if goal == "marked":
            yield marked_puzzle(rng, base.board, base.start)
        else:
            yield Puzzle(base.board, base.start, MostPegs() if goal == "most" else base.goal)


def orbits(puzzle, games):
    """Of games, under the symmetries that keep the start and the goal with its marks."""
    names, goal, turns = puzzle.board.holes, puzzle.goal, []
    for turn in board_symmetries(puzzle.board):
        image = {None: None, **{name: names[turn[hole]] for hole, name in enumerate(names)}}
        keeps = all({image[h] for h in holes} == holes for holes in (puzzle.start, goal.needs))
        if keeps and {image[peg]: image[to] for peg, to in goal.marks.items()} == goal.marks:
            turns.append(image)
    return {min(tuple(turn[h] for jump in game for h in jump) for turn in turns) for game in games}


@pytest.mark.parametrize("many", [4, MANY])
@pytest.mark.parametrize("goal", ["marked", "most"])
@pytest.mark.parametrize("kind", KINDS)
def test_solving_and_verifying(kind, goal, many):
    for puzzle in puzzles(kind, goal, many):
        tree, result = GameTree(puzzle), solve(puzzle, shortest=True)
        assert result.status == ("solved" if tree.ways(tree.start) else "impossible"), puzzle
        if result.status == "solved":
            assert tree.won(tree.jumps_in(result.moves)[1])
            assert (len(result.moves), result.optimal) == (tree.moves(tree.start), True)
        saved = result_in(json.loads(json.dumps(result.to_json())))
        assert saved == result
        assert verify(saved).valid
        assert verify(saved, independent=True).valid


@pytest.mark.parametrize("many", [4, MANY])
@pytest.mark.parametrize("goal", ["marked", "most"])
@pytest.mark.parametrize("kind", KINDS)
def test_false_claims_are_refuted(kind, goal, many):
    for puzzle in puzzles(kind, goal, many):
        tree, claims = GameTree(puzzle), []
        if 0 < tree.ways(tree.start) < 500:
            claims.append(
                pegwise.Result(puzzle, "impossible", proof=pegwise.Proof("exhaustion", {}))
            )
            if len(moves := max(all_solutions(puzzle), key=len)) > tree.moves(tree.start):
                claims.append(pegwise.Result(puzzle, "solved", moves, True, shortest=True))
        if goal == "most":
            longest = solve(Puzzle(puzzle.board, puzzle.start, pegwise.FewestPegs())).moves
            if len(tree.jumps_in(longest)[1][0]) < tree.best:
                claims.append(pegwise.Result(puzzle, "solved", longest, True))
        for claim in claims:
            assert verify(claim).valid is False
            assert verify(claim, independent=True).valid is False


@pytest.mark.parametrize("many", [4, MANY])
@pytest.mark.parametrize("goal", ["marked", "most", "plain"])
@pytest.mark.parametrize("kind", KINDS)
def test_counting_and_listing(kind, goal, many):
    for puzzle in puzzles(kind, goal, many):
        tree = GameTree(puzzle)
        assert count(puzzle, "solutions").total == tree.ways(tree.start)
        assert count(puzzle, "endings").chance == tree.chance(tree.start)
        assert pegwise.rate(puzzle).chance == pytest.approx(tree.chance(tree.start))
        if tree.ways(tree.start) > 1000:
            continue
        games = tree.solutions()
        listed = list(all_solutions(puzzle))
        assert sorted(tree.jumps_in(moves)[0] for moves in listed) == sorted(games)
        if len(board_symmetries(puzzle.board)) < 24:
            assert count(puzzle, "solutions", up_to_symmetry=True).total == len(
                orbits(puzzle, games)
            )
        fewest = [moves for moves in listed if len(moves) == tree.moves(tree.start)]
        assert Counter(all_solutions(puzzle, shortest=True)) == Counter(fewest)


@pytest.mark.parametrize("many", [4, MANY])
@pytest.mark.parametrize("kind", KINDS)
def test_endings(kind, many):
    for puzzle in puzzles(kind, "plain", many):
        if count(puzzle, "games").total > 5000:
            continue
        games = reference.games(puzzle, lambda p, b=puzzle.board: not reference.successors(b, p))
        left = Counter(len(puzzle.start) - len(game) for game in games)
        assert count(puzzle, "endings").by_pegs_left == left
        if len(board_symmetries(puzzle.board)) < 24:
            unaimed = Puzzle(puzzle.board, puzzle.start)
            left = Counter(len(puzzle.start) - len(game) // 3 for game in orbits(unaimed, games))
            assert count(puzzle, "endings", up_to_symmetry=True).by_pegs_left == left


@pytest.mark.parametrize("many", [2, MANY])
@pytest.mark.parametrize("goal", ["marked", "most"])
@pytest.mark.parametrize("kind", KINDS)
def test_hints_along_a_random_game(kind, goal, many):
    rng = random.Random(0)
    for puzzle in puzzles(kind, goal, many):
        tree, coach, moves = GameTree(puzzle), Coach(puzzle), []
        for _ in range(4):
            hint = coach.hint(moves)
            assert hint.winnable == bool(tree.ways(tree.jumps_in(moves)[1]))
            for jump, wins in hint.jumps.items():
                assert wins == bool(tree.ways(tree.jumps_in([*moves, jump])[1]))
            assert verify(hint.advice.result).valid
            moves += rng.sample(list(hint.jumps), min(len(hint.jumps), 1))


@pytest.mark.parametrize("side", [5, 9, 12])  # positions of one word, of two, and of more
def test_marks_on_a_board_of_any_width(side):
    rng = random.Random(side)
    board = pegwise.named_board(f"square:{side}")
    middle = [h for h, cell in zip(board.holes, board.cells, strict=True) if max(cell) < 4]
    for _ in range(2):
        puzzle = marked_puzzle(rng, board, frozenset(rng.sample(middle, 8)))
        tree, result = GameTree(puzzle), solve(puzzle, shortest=True)
        assert count(puzzle, "solutions").total == tree.ways(tree.start)
        assert count(puzzle, "endings").chance == tree.chance(tree.start)
        assert result.status == "impossible" or len(result.moves) == tree.moves(tree.start)
        assert verify(result, independent=True).valid


def test_a_symmetry_may_exchange_two_marked_pegs():
    board, seen = pegwise.Board.from_graph(graph_families.hypercube(3)), 0
    for marks in ({"1": "2", "2": "1"}, {"1": None, "2": None}, {"3": "3", "5": "5"}, {"7": "4"}):
        puzzle = Puzzle(board, set(board.holes) - {"0"}, Marked(marks))
        games = GameTree(puzzle).solutions()
        distinct = count(puzzle, "solutions", up_to_symmetry=True).total
        assert count(puzzle, "solutions").total == len(games)
        assert distinct == len(orbits(puzzle, games))
        seen += distinct < len(games)
    assert seen > 1
