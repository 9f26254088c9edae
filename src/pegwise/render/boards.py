"""Boards drawn in characters, with their columns and rows named."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Set

from pegwise.core.board import Board
from pegwise.core.holes import MAX_HOLES, column_name, hole_name
from pegwise.core.notation import LETTERS, Notation
from pegwise.core.puzzle import Puzzle
from pegwise.core.wording import plural
from pegwise.render.marks import Letters, legend, start_letters

PEG, EMPTY = "o", "."
MAX_SIDE = 1000
MAX_DRAWN_HOLES = 2500
"""A larger board would bury the answer that it heads."""
_WIDTH, _KEY_GAP = 100, 5

# Blue, yellow and magenta, in bold, stay apart for colour-blind readers.
_ANSI = {"dim": "2", "bold": "1", "blue": "1;34", "yellow": "1;33", "magenta": "1;35"}


def paint(text: str, style: str | None) -> str:
    return f"\x1b[{_ANSI[style]}m{text}\x1b[0m" if style else text


def extent(board: Board) -> int:
    """The longer side of the board's bounding box, from a1."""
    return max(max(board.cells)[0], board.cells[-1][1]) + 1


def draw_labels(
    board: Board,
    labels: Mapping[str, str],
    styles: Mapping[str, str] | None = None,
    notation: Notation = LETTERS,
) -> list[str]:
    """Lines that show each hole's label in its place. Colour is used only if `styles` is given.

    Rows and columns are named only in the notation of letters; the others need `with_key`.
    A board with no layout has its labels listed.
    """
    if not board.layout:
        return wrapped(" ".join(f"{name}:{label.strip()}" for name, label in labels.items()))
    if extent(board) > MAX_SIDE:
        return [f"(not drawn: the board is more than {MAX_SIDE:,} holes across)"]
    columns, rows = max(board.cells)[0] + 1, board.cells[-1][1] + 1
    width = max(map(len, labels.values()), default=1)
    triangular = board.grid == "triangular"
    if triangular:
        width |= 1  # each row shifts by half of a label and its gap
    elif not notation.numeric:
        width = max(width, len(column_name(columns - 1)))
    offsets = [(2 * x - y * triangular) * (width + 1) // 2 for x, y in board.cells]
    left = min(offsets) if triangular else 0

    # Columns slant on a triangular grid, so there a row is headed by the name of its first hole.
    heads = [str(y + 1) for y in range(rows)]
    lines, ends = [""] * rows, [0] * rows
    for hole, (x, y), offset in zip(board.holes, board.cells, offsets, strict=True):
        if triangular and not lines[y]:
            heads[y] = hole_name(x, y)
        label = labels.get(hole, EMPTY)
        end = offset - left + width
        lines[y] += " " * (end - len(label) - ends[y]) + paint(label, (styles or {}).get(hole))
        ends[y] = end
    if notation.numeric:
        return lines
    if not triangular:
        letters = " ".join(column_name(x).rjust(width) for x in range(columns))
        heads.insert(0, "")
        lines.insert(0, paint(letters, None if styles is None else "dim"))
    margin = max(map(len, heads))
    return [
        f"{paint(head.rjust(margin), None if styles is None else 'dim')}  {line}".rstrip()
        for head, line in zip(heads, lines, strict=True)
    ]


def with_key(
    board: Board, labels: Mapping[str, str], styles: Mapping[str, str] | None, notation: Notation
) -> list[str]:
    """As `draw_labels`, and if holes are numbered, their numbers beside or below."""
    lines = draw_labels(board, labels, styles, notation)
    if not notation.numeric or (board.layout and extent(board) > MAX_SIDE):
        return lines
    key = draw_labels(board, {hole: notation.label(hole) for hole in board.holes}, None, notation)
    widths = [len(line) for line in draw_labels(board, labels, None, notation)]
    left, style = max(widths) + _KEY_GAP, None if styles is None else "dim"
    if not board.layout or left + max(map(len, key)) > _WIDTH:
        return [*lines, "", *(paint(row, style) for row in key)]
    rows = zip(lines, widths, key, strict=True)
    return [(line + " " * (left - width) + paint(row, style)).rstrip() for line, width, row in rows]


def draw_position(
    board: Board,
    pegs: Set[str],
    *,
    colour: bool = False,
    notation: Notation = LETTERS,
    letters: Letters | None = None,
) -> list[str]:
    if board.layout and extent(board) > MAX_SIDE:
        return draw_labels(board, {})
    labels = {hole: PEG if hole in pegs else EMPTY for hole in board.holes}
    labels.update(letters := letters or {})
    styles = dict.fromkeys(pegs, "bold") | dict.fromkeys(letters, "yellow") if colour else None
    return with_key(board, labels, styles, notation)


def draw_word(cells: Iterable[str]) -> str:
    return "".join(PEG if cell == "1" else EMPTY for cell in cells)


def caption(puzzle: Puzzle, notation: Notation = LETTERS) -> list[str]:
    """What a picture cannot show. The picture reader reads these lines back."""
    board = puzzle.board
    counts = f"{plural(len(board), 'hole')}, {plural(len(puzzle.start), 'peg')}"
    lines = [f"Grid: {board.grid} ({counts})", f"Goal: {notation.rewrite(str(puzzle.goal))}"]
    return [*lines, f"Notation: {notation.name}"] if notation.numeric else lines


def draw_puzzle(
    puzzle: Puzzle,
    *,
    colour: bool = False,
    most_holes: int = MAX_HOLES,
    notation: Notation = LETTERS,
) -> str:
    """The start as a picture, over the grid and the goal in words."""
    if len(puzzle.board) > most_holes:
        return "\n".join(caption(puzzle, notation))
    board, letters = puzzle.board, start_letters(puzzle.goal)
    picture = draw_position(board, puzzle.start, colour=colour, notation=notation, letters=letters)
    key = [f"Marked pegs: {legend(puzzle.goal, notation)}"] if letters else []
    return "\n".join([*picture, "", *caption(puzzle, notation), *key])


def wrapped(text: str, width: int = 80) -> list[str]:
    """`textwrap.wrap`, without the time that its import takes."""
    lines = [""]
    for word in text.split():
        if lines[-1] and len(lines[-1]) + len(word) >= width:
            lines.append("")
        lines[-1] += f" {word}" if lines[-1] else word
    return lines
