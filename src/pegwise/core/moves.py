"""Moves, and the one replay that judges every solution."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Set
from itertools import pairwise

from pegwise.core.board import Board
from pegwise.core.errors import IllegalMoveError, InputError
from pegwise.core.holes import hole_name
from pegwise.core.puzzle import Puzzle


class Move:
    """One or more jumps in a row by the same peg, as the holes that it stands in.

    >>> move = Move("d7", "d5", "f5")
    >>> str(move), move.jumps
    ('d7-d5-f5', (('d7', 'd5'), ('d5', 'f5')))
    """

    __slots__ = ("_holes",)  # a solution may hold a million of these

    def __init__(self, *holes: str) -> None:
        if len(holes) < 2:
            raise InputError("a move needs two holes or more, as in Move('d2', 'd4')")
        self._holes = holes

    @property
    def holes(self) -> tuple[str, ...]:
        """Where the peg starts, and each hole that it lands in."""
        return self._holes

    @property
    def jumps(self) -> tuple[tuple[str, str], ...]:
        """The holes that each jump goes from and to."""
        return tuple(pairwise(self._holes))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Move) and self._holes == other._holes

    def __hash__(self) -> int:
        return hash(self._holes)

    def __str__(self) -> str:
        return "-".join(self._holes)

    def __repr__(self) -> str:
        return f"Move{self._holes!r}"


def join_jumps(jumps: Iterable[tuple[str, str]]) -> tuple[Move, ...]:
    """Group (from, to) jumps into as few moves as their order allows."""
    moves = []
    path: list[str] = []
    for source, target in jumps:
        if path and path[-1] == source:
            path.append(target)
            continue
        if path:
            moves.append(Move(*path))
        path = [source, target]
    if path:
        moves.append(Move(*path))
    return tuple(moves)


def single_jumps(moves: Iterable[Move]) -> list[tuple[str, str]]:
    return [jump for move in moves for jump in move.jumps]


def rejoined(moves: Iterable[Move]) -> tuple[Move, ...]:
    """Jumps in a row by one peg are one move, however they were written."""
    return join_jumps(single_jumps(moves))


def count_jumps(moves: Iterable[Move]) -> int:
    return sum(len(move.holes) - 1 for move in moves)


def replay(puzzle: Puzzle, moves: Iterable[Move]) -> frozenset[str]:
    """Play moves from the start and return the pegs left, whether or not they meet the goal.

    Raises `IllegalMoveError` at the first jump that breaks the rules.

    >>> replay(Puzzle(Board([(0, 0), (1, 0), (2, 0)]), "a1 b1"), [Move("a1", "c1")])
    frozenset({'c1'})
    """
    pegs: Set[str] = puzzle.start
    for pegs in play(puzzle, moves):  # noqa: B007 - only the last position matters
        pass
    return frozenset(pegs)


def meets_goal(puzzle: Puzzle, moves: Iterable[Move]) -> bool:
    """Whether the moves end at the goal. For the fewest or most pegs they need not be the best."""
    played = tuple(moves)
    left = replay(puzzle, played) if played else puzzle.start  # a huge one is slow to copy
    return puzzle.goal.met_by(left) and not puzzle.goal._fault(puzzle, played, left)


def play(puzzle: Puzzle, moves: Iterable[Move]) -> Iterator[Set[str]]:
    """The pegs after each move. The same set is yielded each time, changed in place."""
    pegs = set(puzzle.start)
    count = 0
    for number, move in enumerate(moves, 1):
        for source, target in pairwise(move.holes):
            count += 1
            try:
                _jump(puzzle.board, pegs, source, target)
            except (IllegalMoveError, InputError) as error:
                place = f"jump {count}" + ("" if count == number else f" (in move {number})")
                raise IllegalMoveError(f"{place}, {source}-{target}: {error}") from None
        yield pegs


def legal_jumps(board: Board, pegs: Set[str]) -> Iterator[Move]:
    """The single jumps that a position allows."""
    if not board.layout:
        triples = ([board.holes[hole] for hole in jump] for jump in board.jumps)
        yield from (Move(a, c) for a, b, c in triples if a in pegs and b in pegs and c not in pegs)
        return
    # A huge board's table of jumps would cost far more than a look round each peg.
    for source, (x, y) in zip(board.holes, board.layout.cells, strict=True):
        if source not in pegs:
            continue
        for dx, dy in board.layout.steps:
            if min(x + 2 * dx, y + 2 * dy) >= 0 and hole_name(x + dx, y + dy) in pegs:
                target = hole_name(x + 2 * dx, y + 2 * dy)
                if target not in pegs and target in board:
                    yield Move(source, target)


def _jumped_hole(board: Board, first: int, last: int) -> str:
    """What a jump passes over; on a grid it may be no hole. Raises `IllegalMoveError` if none."""
    source, target = board.holes[first], board.holes[last]
    if not (layout := board.layout):
        if (over := board._by_ends.get((first, last))) is None:
            raise IllegalMoveError(f"this board has no jump from {source} to {target}")
        return board.holes[over]
    (x, y), (x2, y2) = layout.cells[first], layout.cells[last]
    if ((x2 - x) / 2, (y2 - y) / 2) not in layout.steps:
        raise IllegalMoveError(
            f"{target} is not two holes from {source} along a line of the {board.grid} grid"
        )
    return hole_name((x + x2) // 2, (y + y2) // 2)


def _jump(board: Board, pegs: set[str], source: str, target: str) -> None:
    first, last = board.index(source), board.index(target)
    source, over, target = board.holes[first], _jumped_hole(board, first, last), board.holes[last]
    if source not in pegs:
        raise IllegalMoveError(f"there is no peg on {source}")
    if over not in pegs:
        missing = "peg on" if over in board else "hole at"
        raise IllegalMoveError(f"there is no {missing} {over} to jump over")
    if target in pegs:
        raise IllegalMoveError(f"{target} is not empty")
    pegs.remove(source)
    pegs.remove(over)
    pegs.add(target)
