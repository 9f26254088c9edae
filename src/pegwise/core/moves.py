"""Moves, and the one replay that judges every solution."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from importlib import import_module
from itertools import pairwise
from typing import TypeVar

from pegwise.core.board import Board, Jump
from pegwise.core.errors import IllegalMoveError, InputError, expect, quoted, wrong_type
from pegwise.core.given import as_board, as_puzzle
from pegwise.core.holes import Holes, hole_name
from pegwise.core.puzzle import Puzzle
from pegwise.core.quoting import written

T = TypeVar("T")


class Move:
    """One or more jumps in a row by the same peg, as the holes that it stands in.

    Off the grids, two jumps may have the same ends. Then `over` has, for each jump, the hole that
    it passes over, or None where its ends fix that.

    >>> move = Move("d7", "d5", "f5")
    >>> str(move), move.jumps
    ('d7-d5-f5', (('d7', 'd5'), ('d5', 'f5')))
    >>> print(Move("a", "c", "e", over=["b", None]))
    a/b-c-e
    """

    __slots__ = ("_holes", "_over")  # a solution may hold a million of these

    def __init__(self, *holes: str, over: Iterable[str | None] = ()) -> None:
        if len(holes) < 2:
            raise InputError("a move needs two holes or more, as in Move('d2', 'd4')")
        self._holes, self._over = holes, tuple(over)
        if self._over and len(self._over) != len(holes) - 1:
            raise InputError("`over` needs a hole, or None, for each jump of the move")
        if not any(self._over):
            self._over = ()

    @property
    def holes(self) -> tuple[str, ...]:
        """Where the peg starts, and each hole that it lands in."""
        return self._holes

    @property
    def jumps(self) -> tuple[tuple[str, str], ...]:
        """The holes that each jump goes from and to."""
        return tuple(pairwise(self._holes))

    @property
    def over(self) -> tuple[str | None, ...]:
        """For each jump, the hole that it is said to pass over, or None."""
        return self._over or (None,) * (len(self._holes) - 1)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Move) and (self._holes, self._over) == (other._holes, other._over)

    def __hash__(self) -> int:
        return hash(self._holes)

    def __str__(self) -> str:
        if not self._over and "".join(self._holes).isalnum():
            return "-".join(self._holes)
        stops = zip(self._holes, (*self.over, None), strict=True)
        return "-".join("/".join(map(written, filter(None, stop))) for stop in stops)

    def __repr__(self) -> str:
        over = f", over={self._over!r}" if self._over else ""
        return f"Move({', '.join(map(repr, self._holes))}{over})"


Moves = str | Move | Iterable[Move | str]
"""A move list as text, one move, or several."""


def moves_of(board: Board, triples: Iterable[Sequence[int]]) -> tuple[Move, ...]:
    """Jumps given as (from, over, to) indices, by name and in as few moves as they allow."""
    if board._shared_ends:
        return rejoined(jump_of(board, jump) for jump in triples)
    holes = board.holes
    return join_jumps((holes[source], holes[target]) for source, _, target in triples)


def jump_of(board: Board, triple: Sequence[int]) -> Move:
    """One jump by name. As text, it is what certificates and tables call that jump."""
    source, over, target = (board.holes[hole] for hole in triple)
    return Move(source, target, over=[over] if (source, target) in board._shared_ends else ())


def triples_of(board: Board, moves: Iterable[Move]) -> list[Jump]:
    """Each jump of the moves as indices. Raises `IllegalMoveError` if the board has no such."""
    triples = []
    for move in moves:
        for (source, target), over in zip(move.jumps, move.over, strict=True):
            try:
                first, last = board.index(source), board.index(target)
                triples.append((first, board.index(_jumped_hole(board, first, last, over)), last))
            except InputError as error:
                raise IllegalMoveError(str(error)) from None
    return triples


def holes_passed(board: Board, source: str, target: str) -> list[str]:
    """What the jumps from one hole to another pass over, on a board with no layout."""
    ends = board.index(source), board.index(target)
    return [board.holes[over] for over in board._by_ends.get(ends, ())]


def join_jumps(jumps: Iterable[tuple[str, str]]) -> tuple[Move, ...]:
    """`moves_of` for a grid, where (from, to) fixes a jump."""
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
    """Only the ends of each, which off the grids may not fix it: see `each_jump`."""
    return [jump for move in moves for jump in move.jumps]


def each_jump(moves: Iterable[Move]) -> list[Move]:
    """Each as a move of its own."""
    return [
        Move(*ends, over=[over])
        for move in moves
        for ends, over in zip(move.jumps, move.over, strict=True)
    ]


def rejoined(moves: Iterable[Move]) -> tuple[Move, ...]:
    """Jumps in a row by one peg are one move, however they were written."""
    runs: list[tuple[list[str], list[str | None]]] = []
    for move in moves:
        if not runs or runs[-1][0][-1] != move.holes[0]:
            runs.append(([move.holes[0]], []))
        holes, over = runs[-1]
        holes += move.holes[1:]
        over += move.over
    return tuple(Move(*holes, over=over) for holes, over in runs)


def count_jumps(moves: Iterable[Move]) -> int:
    return sum(len(move.holes) - 1 for move in moves)


def as_moves(puzzle: Puzzle, given: Moves) -> Iterable[Move]:
    """Text is read as the command line reads it. A list is drawn on only as it is played."""
    if isinstance(given, str):
        readers = import_module("pegwise.formats.moves")  # from above, so only on demand
        moves: Iterable[Move] = readers.parse_moves(given, puzzle.board, start=puzzle.start)
        return moves
    if isinstance(given, Move):
        return (given,)
    expect(given, Iterable, "moves", 'text such as "d2-d4 f3-d3", or a list of moves')
    return (move if isinstance(move, Move) else _as_move(puzzle.board, move) for move in given)


def _as_move(board: Board, given: object) -> Move:
    if not isinstance(given, str):
        raise wrong_type("a move", 'a Move, or text such as "d2-d4"', given)
    moves: tuple[Move, ...] = import_module("pegwise.formats.moves").parse_moves(given, board)
    if len(moves) != 1:
        raise InputError(f"{quoted(given)} is not one move")
    return moves[0]


def replay(puzzle: Puzzle | str, moves: Moves) -> frozenset[str]:
    """Play moves from the start and return the pegs left, whether or not they meet the goal.

    Raises `IllegalMoveError` at the first jump that breaks the rules.

    >>> replay("o o .", "a1-c1")
    frozenset({'c1'})
    """
    puzzle = as_puzzle(puzzle)
    pegs: Set[str] = puzzle.start
    for pegs in play(puzzle, as_moves(puzzle, moves)):  # noqa: B007 - only the last matters
        pass
    return frozenset(pegs)


def meets_goal(puzzle: Puzzle | str, moves: Moves) -> bool:
    """Whether the moves end at the goal. For the fewest or most pegs they need not be the best."""
    puzzle = as_puzzle(puzzle)
    played = tuple(as_moves(puzzle, moves))
    left = replay(puzzle, played) if played else puzzle.start  # a huge one is slow to copy
    return puzzle.goal.met_by(left) and not puzzle.goal._fault(puzzle, played, left)


def play(puzzle: Puzzle, moves: Iterable[Move]) -> Iterator[Set[str]]:
    """The pegs after each move. The same set is yielded each time, changed in place."""
    pegs = set(puzzle.start)
    count = 0
    for number, move in enumerate(moves, 1):
        for step, (source, target) in enumerate(pairwise(move.holes)):
            count += 1
            over = move._over[step] if move._over else None
            try:
                _jump(puzzle.board, pegs, source, target, over)
            except (IllegalMoveError, InputError) as error:
                place = f"jump {count}" + ("" if count == number else f" (in move {number})")
                jump = Move(str(source), str(target), over=[over])
                raise IllegalMoveError(f"{place}, {jump}: {error}") from None
        yield pegs


def carried(
    board: Board, marks: Mapping[str, T], move: Move, pegs: Set[str]
) -> tuple[dict[str, T], list[str]]:
    """Marks by their pegs' holes after a move that leaves `pegs`, and where it took marked pegs."""
    source, *landings = (board.holes[board.index(hole)] for hole in move.holes)
    # The moving peg can land in a marked peg's hole only after it has jumped that peg.
    taken = [hole for hole in marks if hole != source and (hole not in pegs or hole in landings)]
    after = {hole: mark for hole, mark in marks.items() if hole != source and hole not in taken}
    if source in marks:
        after[landings[-1]] = marks[source]
    return after, taken


def legal_jumps(board: Board | str, pegs: Holes) -> Iterator[Move]:
    """The single jumps that a position allows."""
    board = as_board(board)
    return _legal_jumps(board, pegs if isinstance(pegs, Set) else board.position(pegs))


def _legal_jumps(board: Board, pegs: Set[str]) -> Iterator[Move]:
    if not board.layout:
        full = [hole in pegs for hole in board.holes]
        allowed = ((a, b, c) for a, b, c in board.jumps if full[a] and full[b] and not full[c])
        yield from (jump_of(board, jump) for jump in allowed)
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


def _jumped_hole(board: Board, first: int, last: int, named: str | None) -> str:
    """What a jump passes over; on a grid it may be no hole. Raises `IllegalMoveError` if none."""
    source, target = board.holes[first], board.holes[last]
    if not (layout := board.layout):
        options = board._by_ends.get((first, last), [])
        if named is not None and board.index(named) in options:
            return board.holes[board.index(named)]
        if named is not None or not options:
            way = "" if named is None else f" over {named}"
            raise IllegalMoveError(f"this board has no jump from {source}{way} to {target}")
        if len(options) > 1:
            one, other = (jump_of(board, (first, over, last)) for over in options[:2])
            raise IllegalMoveError(f"say which hole it jumps over, as {one} or {other}")
        return board.holes[options[0]]
    (x, y), (x2, y2) = layout.cells[first], layout.cells[last]
    if ((x2 - x) / 2, (y2 - y) / 2) not in layout.steps:
        raise IllegalMoveError(
            f"{target} is not two holes from {source} along a line of the {board.grid} grid"
        )
    over = hole_name((x + x2) // 2, (y + y2) // 2)
    if named is not None and board.holes[board.index(named)] != over:
        raise IllegalMoveError(f"{named} is not between {source} and {target}")
    return over


def _jump(board: Board, pegs: set[str], source: str, target: str, named: str | None) -> None:
    first, last = board.index(source), board.index(target)
    source, target = board.holes[first], board.holes[last]
    over = _jumped_hole(board, first, last, named)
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
