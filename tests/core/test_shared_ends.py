"""Boards on which two jumps have the same ends, or the same three holes."""

import json
import random
from collections import Counter
from itertools import product

import pytest

import pegwise as pw
from pegwise import Board, IllegalMoveError, Move, Puzzle
from pegwise.algebra.pagoda_programs import _pagoda_system
from pegwise.checker.equations import quadratic_system
from pegwise.core.board import part_of
from pegwise.core.moves import each_jump, jump_of, moves_of, rejoined, triples_of
from pegwise.formats.results import result_in

import reference
from graph_families import boards_with_shared_ends, cycle, path
from support import played_puzzle, random_puzzle

SQUARE = Board.from_graph(cycle(4))


def puzzles(seed, count, kinds=(played_puzzle, random_puzzle)):
    rng = random.Random(seed)
    return [rng.choice(kinds)(rng, board) for board in boards_with_shared_ends(rng, count)]


def test_a_hole_jumped_over_is_named_only_where_the_ends_do_not_fix_it():
    board = Board.from_graph([*cycle(4), (2, 4), (4, 5), (5, 6)])
    triples = [(0, 3, 2), (2, 4, 5), (2, 1, 0), (0, 3, 2)]
    moves = moves_of(board, triples)
    assert list(map(str, moves)) == ["0/3-2-5", "2/1-0/3-2"]
    assert triples_of(board, moves) == triples
    assert rejoined(each_jump(moves)) == moves
    assert moves[0].jumps == (("0", "2"), ("2", "5"))
    assert eval(repr(moves[0])) == moves[0] != Move("0", "2", "5")
    assert str(jump_of(part_of(board, [0, 1, 2]), (0, 1, 2))) == "0/1-2"
    english = pw.named_board("english")
    assert triples_of(english, moves_of(english, english.jumps)) == list(english.jumps)


@pytest.mark.parametrize(
    ("move", "message"),
    [
        (Move("0", "2"), "jump 1, 0-2: say which hole it jumps over, as 0/1-2 or 0/3-2"),
        (Move("0", "2", over=["3"]), "jump 1, 0/3-2: there is no peg on 3 to jump over"),
        (Move("0", "3", over=["1"]), "no jump from 0 over 1 to 3"),
    ],
)
def test_the_replay_judges_the_hole_jumped_over(move, message):
    with pytest.raises(IllegalMoveError, match=message):
        pw.replay(Puzzle(SQUARE, "0 1"), [move])


def test_solutions_and_proofs_agree_with_the_oracle():
    statuses = set()
    for puzzle in puzzles("solve", 60):
        result = pw.solve(puzzle, shortest=True)
        statuses.add(result.status)
        assert (result.status == "solved") == reference.solvable(puzzle), puzzle.to_json()
        if result.status == "solved":
            assert reference.winner(puzzle)(reference.final_position(puzzle, result.moves))
            assert len(result.moves) == reference.fewest_moves(puzzle), puzzle.to_json()
        document = json.loads(json.dumps(result.to_json()))
        assert result_in(document) == result
        assert pw.verify(result, independent=True), puzzle.to_json()
    assert statuses == {"solved", "impossible"}


def test_counts_and_advice_agree_with_the_oracle():
    for puzzle in puzzles("count", 40, [played_puzzle]):
        board, ways = puzzle.board, reference.ways_to_win(puzzle)
        assert pw.count(puzzle).by_jumps == tuple(map(len, reference.layers(board, puzzle.start)))
        assert pw.count(puzzle, "solutions").total == ways[puzzle.start]
        if puzzle.goal.met_by(puzzle.start):
            continue
        after = {
            jump_of(board, list(map(board.index, jump))): ways.get(pegs, 0)
            for jump, pegs in reference.successors(board, puzzle.start)
        }
        winning = {jump: count for jump, count in after.items() if count}
        assert pw.Oracle(puzzle).winning_jumps(puzzle.start) == winning
        hint = pw.Coach(puzzle).hint()
        assert hint.jumps == {jump: bool(count) for jump, count in after.items()}
        assert hint.hint in winning


def test_each_jump_has_its_own_unknown_and_row():
    board = Board.from_graph([*cycle(4), (0, 2)])
    names = quadratic_system(Puzzle(board, "1 2 3", pw.Finish("0")), "flatness").names
    assert len(set(names)) == len(names)
    assert len(_pagoda_system(board, 1).rows) == len(board.jumps)


def test_no_test_refutes_a_game_that_was_played():
    tests = ["lattice", "pagoda", "integer-cone", "corrections"]
    for puzzle, test in product(puzzles("prove", 3, [played_puzzle]), tests):
        assert pw.prove(puzzle, test).status == "unknown"


def test_analysis_counts_each_jump_apart():
    puzzle = Puzzle(Board.from_graph([*cycle(4), (2, 4), (4, 5)]), "0 1 2 3 5")
    games = reference.games(puzzle, reference.winner(puzzle))
    exact, bounds = (pw.analyze(puzzle, exact=exact).uses for exact in (True, False))
    for jump in puzzle.board.jumps:
        name = str(jump_of(puzzle.board, jump))
        uses = [game.count(tuple(puzzle.board.holes[hole] for hole in jump)) for game in games]
        assert bounds[name][0] <= min(uses) <= max(uses) <= bounds[name][1]
        assert exact[name] == (min(uses), max(uses))
    assert pw.thickness(SQUARE, "0/3-2")["0/3-2"].moves == (Move("0", "2", over=["3"]),)


def test_duotaire_and_new_puzzles():
    board = Board.from_graph([*cycle(4), *path(7)[3:], (2, 5)])
    pegs = frozenset("01356")
    turns = pw.DuotaireEngine(board, multihop=True).moves(pegs)
    found = [(move.holes, pw.replay(Puzzle(board, pegs), [move])) for move in turns]
    assert Counter(found) == Counter(reference.turns(board, pegs, True))
    made = pw.generate(pw.named_board("torus:4x4"), seed=1, pegs=5)
    assert reference.final_position(made.puzzle, made.moves) == made.puzzle.goal.pegs
