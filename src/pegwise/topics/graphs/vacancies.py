"""The vacancies from which one graph can be solved, by the general solver."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from pegwise.core.board import Board, Jump
from pegwise.core.budget import Clock
from pegwise.core.distance import connected, neighbours
from pegwise.core.moves import meets_goal, moves_of, triples_of
from pegwise.core.puzzle import Puzzle
from pegwise.core.symmetry import symmetry_generators
from pegwise.solving.solver import decide

_FIRST_SHARE = 0.02  # of the time, so that one hard vacancy does not keep the easy ones waiting


def solvable_vacancies(board: Board, clock: Clock) -> tuple[set[int], set[int]]:
    """Those from which one peg can be left, and those that the clock left undecided."""
    images = (pair for turn in symmetry_generators(board) for pair in enumerate(turn))
    orbit_of = {hole: orbit for orbit in connected(board, images) for hole in orbit}
    solvable, undecided = set[int](), set(orbit_of)
    adjacent, holes = neighbours(board), frozenset(board.holes)

    def puzzle(vacancy: int) -> Puzzle:
        return Puzzle(board, holes - {board.holes[vacancy]})

    def solved(vacancy: int) -> None:
        solvable.update(orbit_of[vacancy])
        undecided.difference_update(orbit_of[vacancy])

    for seconds in (_FIRST_SHARE * clock.remaining, clock.remaining):
        for vacancy in sorted({orbit[0] for orbit in orbit_of.values()}):
            if vacancy not in undecided or not clock.remaining:
                continue
            result = decide(puzzle(vacancy), clock.share(seconds), certify=False, raising=True)
            if result.status == "impossible":
                undecided.difference_update(orbit_of[vacancy])
            elif result.status == "solved":
                solved(vacancy)
                for game in _kindred(triples_of(board, result.moves), adjacent):
                    other = game[0][2]
                    if other in undecided and meets_goal(puzzle(other), moves_of(board, game)):
                        solved(other)
    return solvable, undecided


def _kindred(game: list[Jump], adjacent: Sequence[Sequence[int]]) -> Iterator[list[Jump]]:
    """The first two pegs can jump into any neighbour, and the jumps can be made in reverse."""
    for (a, b, _), *rest in (game, game[::-1]) if game else ():
        for source, over in ((a, b), (b, a)):
            yield from ([(source, over, to), *rest] for to in adjacent[over] if to != source)
