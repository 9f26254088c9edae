"""Move lists as people write them. Where one can be read in several ways, legal moves decide."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from operator import itemgetter

from pegwise.core.board import Board, layout_of
from pegwise.core.errors import IllegalMoveError, InputError, expect, quoted
from pegwise.core.given import as_board
from pegwise.core.holes import Cell, Holes, hole_name, parse_hole, tidy_hole
from pegwise.core.moves import Move, play, single_jumps
from pegwise.core.notation import LETTERS, Notation, NotationName, notation_named
from pegwise.core.numberings import all_numberings, usual_numberings
from pegwise.core.puzzle import Puzzle
from pegwise.core.record import Record
from pegwise.formats.documents import is_document, read_document
from pegwise.formats.move_text import MoveText, Path, Stop
from pegwise.formats.named_moves import read_named_move, read_named_moves
from pegwise.formats.reading import blaming, warn
from pegwise.formats.text import clean_text

_JUDGED_MOVES = 500  # no wrong reading stays legal for so long


class MoveList(Record):
    moves: tuple[Move, ...]
    notation: Notation = LETTERS
    guesses: tuple[str, ...] = ()


def parse_moves(
    text: str,
    board: Board | str,
    *,
    start: Holes | None = None,
    notation: NotationName | None = None,
) -> tuple[Move, ...]:
    """Moves such as `d2-d4`, `d7 -> d5 -> f5`, `5 over 10 to 17`, `46-44` or `(1,3) to (3,3)`.

    Unless `notation` says what numbers mean, it is whatever makes the moves jumps of the board,
    and legal from `start` if that is given. Any choice but reading order from 1 is told as a
    `GuessWarning`. Text that is no list of moves raises `InputError`.

    >>> from pegwise import named_board
    >>> parse_moves("5 over 10 to 17", named_board("english"))
    (Move('d2', 'd4'),)
    """
    expect(text, str, "text")
    board = as_board(board)
    puzzle = None if start is None else Puzzle(board, start)
    named = notation_named(notation, board)
    found = read_moves(text, board, numberings(board, named), lambda _: puzzle)
    warn(found.guesses)
    return found.moves


def numberings(board: Board, named: Notation) -> list[Notation]:
    """A notation that is named settles what single numbers mean, but not what pairs do."""
    if not board.layout:
        return [named] if named.numeric else usual_numberings(board)
    every = all_numberings(board)
    return [named, *(each for each in every if each.paired)] if named.numeric else every


def read_moves(
    text: str,
    board: Board,
    notations: Sequence[Notation],
    puzzle_in: Callable[[Notation], Puzzle | None],
) -> MoveList:
    """`puzzle_in` gives the puzzle, if it is known, when its own holes are read in a notation."""
    if not text.strip():
        return MoveList(())
    text = clean_text(text)
    if is_document(text):
        if not isinstance(listed := read_document(text).get("moves"), list):
            raise InputError('the JSON holds no list of "moves"')
        if not board.layout or all(isinstance(m, str) and m[:1].isalpha() for m in listed):
            return MoveList(read_move_strings(listed, board))
        text = "\n".join(map(str, listed))
    if not board.layout:
        notation = notations[0] if notations else LETTERS
        puzzle = puzzle_in(notation)
        start = puzzle.start if puzzle else None
        return MoveList(*read_named_moves(text, board, notation, start))
    written = MoveText(text, board)
    candidates, faults = [], []
    for paths in written.groupings():
        numeric = any(not isinstance(stop.hole, str) for path in paths for stop in path)
        whole = all(len(path) > 1 for path in paths)
        for notation in notations if numeric else [LETTERS]:
            moves: list[Move] = []
            try:
                moves += (_move(path, board, notation) for path in paths)
            except InputError as error:
                place = written.place(paths[len(moves)], len(moves) + 1)
                fitting = numeric and notation.paired == (len(paths[0][0].hole) == 2)
                faults.append(((whole, fitting, len(moves)), f"{place}: {error}"))
                continue
            # A rare numbering is believed only if it makes jumps of most of the moves.
            usual = not numeric or notation.paired or notation in notations[:2]
            if usual or _jump_share(moves, board) > 0.5:
                candidates.append(MoveList(tuple(moves), notation))
    if not candidates:
        raise InputError(max(faults, key=itemgetter(0))[1])

    def merit(candidate: MoveList) -> tuple[float, ...]:
        return _merit(candidate.moves, board, puzzle_in(candidate.notation))

    best = max(candidates, key=merit) if len(candidates) > 1 else candidates[0]
    guesses = [f"line {n} is no move, and was skipped: {quoted(t)}" for n, t in written.skipped]
    if best.notation not in (LETTERS, notations[0]):
        guesses.append(f"holes were read as {best.notation.description}")
    return MoveList(best.moves, best.notation, tuple(guesses))


def read_move_strings(strings: list[object], board: Board) -> tuple[Move, ...]:
    """The `moves` of a JSON result."""
    moves: list[Move] = []
    for number, text in enumerate(strings, 1):
        if not isinstance(text, str):
            raise InputError(f'move {number} must be text, as "d2-d4"')
        if not board.layout:
            with blaming(f"move {number}, {quoted(text)}"):
                moves.append(read_named_move(text, board))
            continue
        holes = text.split("-")
        # A million moves in our own spelling should not each go through the lenient reader.
        if len(holes) > 1 and all(hole in board for hole in holes):
            moves.append(Move(*(board.holes[board.index(hole)] for hole in holes)))
            continue
        # One move alone cannot show what its numbers mean, so they count holes.
        counting = [notation_named(name, board) for name in ("numbers", "numbers0")]
        try:
            moves += read_moves(text, board, counting, lambda _: None).moves
        except InputError as error:
            cause = str(error).removeprefix("move 1, ")
            raise InputError(f"move {number}, {cause}") from None
    return tuple(moves)


def _merit(moves: Sequence[Move], board: Board, puzzle: Puzzle | None) -> tuple[float, ...]:
    """All legal, and then the goal met; else the most that are jumps at all, and legal in turn."""
    judged, legal, won = moves[:_JUDGED_MOVES], 0, False
    jumps = [Move(*jump) for jump in single_jumps(judged)]
    if puzzle:
        with suppress(IllegalMoveError):
            for pegs in play(puzzle, jumps):
                legal += 1
                won = legal == len(jumps) and puzzle.goal.met_by(pegs)
    return legal == len(jumps), won, _jump_share(judged, board), legal


def _jump_share(moves: Iterable[Move], board: Board) -> float:
    jumps = single_jumps(islice(moves, _JUDGED_MOVES))
    fitting = sum(_middle(parse_hole(a), parse_hole(b), board) is not None for a, b in jumps)
    return fitting / len(jumps) if jumps else 1


def _middle(source: Cell, target: Cell, board: Board) -> Cell | None:
    """The cell jumped over, if two cells are a jump apart."""
    dx, dy = (target[0] - source[0]) / 2, (target[1] - source[1]) / 2
    return (
        (source[0] + int(dx), source[1] + int(dy)) if (dx, dy) in layout_of(board).steps else None
    )


def _move(path: Path, board: Board, notation: Notation) -> Move:
    holes = [_hole(stop, board, notation) for stop in path]
    last = path[-1]
    if len(holes) > 2 or last.before.taking or last.after.step:
        holes = list(_landings(path, holes, board))
    if len(holes) < 2:
        raise InputError("write a move as d2-d4, or d7-d5-f5")
    return Move(*holes)


def _landings(path: Path, holes: list[str], board: Board) -> Iterator[str]:
    """Without the holes that are named only as jumped over, and with a last one that is implied."""
    cells = list(map(parse_hole, holes))
    kept = cells[:1]
    for stop, cell, following in zip(path[1:], cells[1:], [*cells[2:], None], strict=False):
        if following and _middle(kept[-1], following, board) == cell:
            continue  # d2 over d3 to d4
        aside = stop.before.taking or not stop.before.link
        if aside and len(kept) > 1 and _middle(kept[-2], kept[-1], board) == cell:
            continue  # d2 to d4, removing d3
        if stop.before.taking:  # d2 over d3
            beyond = 2 * cell[0] - kept[-1][0], 2 * cell[1] - kept[-1][1]
            if following or _middle(kept[-1], beyond, board) != cell:
                raise InputError("the hole that it jumps over is not between the other two")
            cell = beyond
        kept.append(cell)
    if step := path[-1].after.step:
        if len(kept) > 1 or (board.grid == "triangular" and step[1]):
            raise InputError("give the hole where it lands in place of the direction")
        kept.append((kept[-1][0] + 2 * step[0], kept[-1][1] + 2 * step[1]))
    if min(map(min, kept)) < 0:
        raise InputError("it jumps off the board")
    return (hole_name(*cell) for cell in kept)


def _hole(stop: Stop, board: Board, notation: Notation) -> str:
    if isinstance(stop.hole, str):
        return stop.hole if stop.hole in board else tidy_hole(stop.hole)
    if (hole := notation.hole(stop.hole)) is None:
        numbers = ",".join(map(str, stop.hole))
        raise InputError(f"there is no hole {numbers} among the {notation.description}")
    return hole
