"""Reaching a hole on a board of narrow paths, such as a circuit, where a beam loses its way.

On such a board a jump is seldom made twice, and the order hardly matters. So a SAT solver looks for
a set of jumps that leaves 0 or 1 in every hole, and that set can usually be played as it stands.
Failing to find one proves nothing.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, combinations

from pegwise.core.board import Board
from pegwise.core.budget import Clock, LimitReached
from pegwise.core.moves import Move, moves_of
from pegwise.core.puzzle import Puzzle
from pegwise.engine.search.kernel import Finding

_LEAST_HOLES, _MOST_HOLES = 100, 200_000  # a beam does for fewer; more need over 1 GB
_MOST_JUMPS_A_HOLE = 12  # as on the square grid; the clauses grow exponentially with them
_BYTES_A_HOLE = 5000  # an estimate, for its clauses


def _is_thin(board: Board) -> bool:
    """A lone row has two jumps for each hole, and an open board four or more."""
    if not (_LEAST_HOLES <= len(board) <= _MOST_HOLES and len(board.jumps) <= 2 * len(board)):
        return False
    return max(Counter(chain.from_iterable(board.jumps)).values(), default=0) <= _MOST_JUMPS_A_HOLE


def thin_rounds(puzzle: Puzzle, clock: Clock) -> Iterator[Finding]:
    """A solution, or nothing, within a quarter of the time."""
    with suppress(LimitReached):
        part, target = clock.share(clock.remaining / 4), min(puzzle.goal.needs)
        if _is_thin(puzzle.board) and (moves := _played_set_of_jumps(puzzle, target, part)):
            yield Finding(moves, True, 0)


def _clauses(board: Board, start: frozenset[int], target: int) -> Iterator[list[int]]:
    """Variable j + 1 says that jump j is made."""
    gains: list[list[int]] = [[] for _ in board.holes]
    for variable, (source, over, to) in enumerate(board.jumps, 1):
        gains[source].append(-variable)
        gains[over].append(-variable)
        gains[to].append(variable)
    for hole, terms in enumerate(gains):
        # Counting a jump not made as a peg kept, this many of the terms leave the hole empty.
        empty = sum(term < 0 for term in terms) - (hole in start)
        least = empty + (hole == target)
        yield from ([-term for term in some] for some in combinations(terms, empty + 2))
        if least > 0:
            yield from map(list, combinations(terms, max(len(terms) - least + 1, 0)))


def _played_set_of_jumps(puzzle: Puzzle, target: str, clock: Clock) -> tuple[Move, ...] | None:
    from pegwise.algebra.sat import true_variables

    board, start = puzzle.board, puzzle.board.indices(puzzle.start)
    clock.reserve(_BYTES_A_HOLE * len(board))
    clauses = list(clock.checking(_clauses(board, start, board.index(target))))
    landing: list[list[int]] = [[] for _ in board.holes]
    made = true_variables(clauses, clock) if all(clauses) else None
    for variable in sorted(made or ()):
        landing[board.jumps[variable - 1][2]].append(variable - 1)
    # To fill a hole, take a jump that lands there, and first fill the holes that it needs.
    pegs, wanted = set(start), [board.index(target)]
    chosen: list[int] = []
    game = []
    while wanted:
        if len(chosen) < len(wanted):
            options = [j for j in landing[wanted[-1]] if board.jumps[j][0] not in wanted[-3:]]
            if not options:
                return None
            chosen.append(options[0])
            landing[wanted[-1]].remove(options[0])
        source, over, to = board.jumps[chosen[-1]]
        if missing := [hole for hole in (source, over) if hole not in pegs]:
            wanted.append(missing[0])
        elif to in pegs:
            return None
        else:
            pegs ^= {source, over, to}
            game.append((source, over, to))
            del wanted[-1], chosen[-1]
    return moves_of(board, game)
