"""Each claim that has no certificate, put as a question to which there must be no game."""

from __future__ import annotations

from collections.abc import Collection
from itertools import combinations
from math import comb
from typing import TYPE_CHECKING

from pegwise.checker.independent import lines, parts
from pegwise.checker.independent.question import Adviser, Question
from pegwise.checker.results import claims_fewest_moves
from pegwise.core.board import part_of
from pegwise.core.budget import Clock, LimitReached, make_room_to_load
from pegwise.core.goals import FewestPegs, Finish, OnePeg, Reach
from pegwise.core.marks import Marked
from pegwise.core.most_pegs import MostPegs
from pegwise.core.moves import meets_goal, rejoined, replay
from pegwise.core.proof import MAX_PROOF_HOLES
from pegwise.core.puzzle import Puzzle
from pegwise.core.result import Result
from pegwise.core.wording import plural

if TYPE_CHECKING:
    from pegwise.checker.independent.search import Search

_NUMPY_BYTES = 140 << 20  # of address space, with a buffer for its BLAS
_MOST_ENDS = 100_000  # listed in a tenth of a second; enough for four pegs on 40 holes


def find_fault(result: Result, clock: Clock, adviser: Adviser) -> str | None:
    """What is false in the exhaustion, `optimal` or `lower_bound` of a result whose moves replay.

    Raises `LimitReached` if it cannot tell.
    """
    puzzle, goal = result.puzzle, result.puzzle.goal
    if type(goal) not in (Finish, OnePeg, Reach, FewestPegs, MostPegs, Marked):
        raise LimitReached("size", "this kind of goal is not known here")
    if result.status == "impossible":
        if isinstance(goal, Marked) and goal.taken:
            return None
        if goal.pegs_left and _too_few_for_a_line(puzzle, goal.pegs_left, clock):
            return None
        solvable = _has_game(_whole(puzzle, goal.pegs_left, clock), clock, adviser)
        return "The puzzle is said to be impossible, but a search solves it." if solvable else None
    left = replay(puzzle, result.moves)
    if result.optimal and goal.minimises and _fewer_pegs(puzzle, left, clock, adviser):
        return "The moves are said to be optimal, but fewer pegs can be left."
    if result.optimal and goal.maximises and len(left) < len(puzzle.start):
        search = _search(_whole(puzzle, None, clock), clock, adviser)
        if search.has_game(len(left) + 1):
            return "The moves are said to be optimal, but more pegs can be left."
    fewest = result.optimal and claims_fewest_moves(result)
    bound = len(rejoined(result.moves)) if fewest else result.lower_bound
    if not bound:
        return None
    pegs = len(left) if goal.optimises else goal.pegs_left
    if (moves := _fewer_moves(puzzle, pegs, bound, clock, adviser)) is None:
        return None
    claim = "The moves are said to be optimal" if fewest else f"The lower bound is {bound}"
    return f"{claim}, but {plural(moves, 'move')} will do."


def _fewer_pegs(puzzle: Puzzle, left: frozenset[str], clock: Clock, adviser: Adviser) -> bool:
    """A better game is better on some piece, and on its way leaves just one peg fewer there."""
    if len(left) <= 1 or _too_few_for_a_line(puzzle, len(left) - 1, clock):
        return False
    board = puzzle.board
    start, end = board.indices(puzzle.start), board.indices(left)
    classes = parts.proved_classes(board, clock)
    if not parts.class_allows(classes, range(len(board)), start, len(end) - 1):
        return False
    for piece in parts.pieces(parts.live_jumps(board, start, clock), clock):
        clock.check()
        pegs = len(piece & end) - 1
        allowed = pegs and parts.class_allows(classes, piece, start, pegs)
        if allowed and _has_game(_question(puzzle, piece, pegs, clock), clock, adviser):
            return True
    return False


def _too_few_for_a_line(puzzle: Puzzle, pegs: int, clock: Clock) -> bool:
    board = puzzle.board
    return lines.is_line(board) and pegs < lines.least_pegs(
        board, board.indices(puzzle.start), clock
    )


def _fewer_moves(
    puzzle: Puzzle, pegs: int | None, bound: int, clock: Clock, adviser: Adviser
) -> int | None:
    """The fewest moves, if they are below the bound."""
    if bound == 1:  # on a board of any size
        return 0 if pegs in (None, len(puzzle.start)) and meets_goal(puzzle, ()) else None
    return _search(_whole(puzzle, pegs, clock), clock, adviser).fewest_moves(bound - 1)


def _has_game(question: Question, clock: Clock, adviser: Adviser) -> bool:
    return question.ends != [] and _search(question, clock, adviser).has_game()


def _search(question: Question, clock: Clock, adviser: Adviser) -> Search:
    make_room_to_load("numpy", _NUMPY_BYTES)
    from pegwise.checker.independent.search import Search

    return Search(question, clock, adviser)


def _whole(puzzle: Puzzle, pegs: int | None, clock: Clock) -> Question:
    """Without the holes that stay empty in every game."""
    board = puzzle.board
    start = board.indices(puzzle.start)
    holes = {hole for jump in parts.live_jumps(board, start, clock) for hole in jump}
    return _question(puzzle, holes | start | board.indices(puzzle.goal.needs) or {0}, pegs, clock)


def _question(puzzle: Puzzle, holes: Collection[int], pegs: int | None, clock: Clock) -> Question:
    if len(holes) > MAX_PROOF_HOLES:
        raise LimitReached("size", f"the search takes at most {MAX_PROOF_HOLES:,} holes in play")
    board, goal = part_of(puzzle.board, holes), puzzle.goal
    start, needs = (
        frozenset(hole for hole, name in enumerate(board.holes) if name in names)
        for names in (puzzle.start, goal.needs)
    )
    others = [hole for hole in range(len(board)) if hole not in needs]
    marks = [(board.index(p), board.index(to) if to else None) for p, to in goal.marks.items()]
    if pegs is None or goal.maximises or comb(len(others), pegs - len(needs)) > _MOST_ENDS:
        if marks:  # only the search back from the ends sees where they stand
            raise LimitReached("size", "the marked pegs may end in too many ways")
        return Question(board, start, needs, pegs, None, goal.maximises)
    classes = parts.proved_classes(board, clock)
    wanted = parts.class_sum(classes, start ^ needs)
    choices = clock.checking(combinations(others, pegs - len(needs)), 256)
    ends = [needs.union(more) for more in choices if parts.class_sum(classes, more) == wanted]
    return Question(board, start, needs, pegs, ends, marks=marks)
