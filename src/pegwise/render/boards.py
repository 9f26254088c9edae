"""Boards drawn in characters, with their columns and rows named."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Set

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
_MOST_TABLED_HOLES = 60  # above an answer, a larger graph is drawn without its edges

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
    A torus is drawn as its rectangle, a box as its layers, and a graph as a strip.
    """
    if not board.layout:
        return _off_grid(board, labels, styles, notation)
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


def _off_grid(
    board: Board, labels: Mapping[str, str], styles: Mapping[str, str] | None, notation: Notation
) -> list[str]:
    from pegwise.core.solids import solid_sizes
    from pegwise.render import off_grid

    if not (sizes := solid_sizes(board)):
        tidy = {hole: labels[hole].strip() for hole in board.holes if hole in labels}
        return off_grid.strip(tidy, _painter(styles), notation)
    flat = Board((x, y) for y in range(sizes[1]) for x in range(sizes[0]))
    width = max(map(len, labels.values()), default=1)

    def layer(first: int, styles: Mapping[str, str] | None) -> list[str]:
        holes = dict(zip(flat.holes, board.holes[first : first + len(flat)], strict=True))
        shown = {cell: labels.get(hole, EMPTY).rjust(width) for cell, hole in holes.items()}
        painted = styles and {cell: styles[hole] for cell, hole in holes.items() if hole in styles}
        return draw_labels(flat, shown, painted, notation)

    if len(sizes) == 2 or extent(flat) > MAX_SIDE:
        return layer(0, styles)
    firsts = range(0, len(board), len(flat))
    bare = [[f"layer {number}", *layer(first, None)] for number, first in enumerate(firsts, 1)]
    room = max(len(line) for lines in bare for line in lines)
    blocks = []
    for first, lines in zip(firsts, bare, strict=True):
        drawn = lines if styles is None else [paint(lines[0], "dim"), *layer(first, styles)]
        blocks.append([a + " " * (room - len(b)) for a, b in zip(drawn, lines, strict=True)])
    return off_grid.abreast(blocks, room)


def _painter(styles: Mapping[str, str] | None) -> Callable[[str, str], str]:
    return lambda hole, label: paint(label, (styles or {}).get(hole))


def has_rows(board: Board) -> bool:
    """Whether it is on a grid, or is a torus or a box."""
    if board.layout:
        return True
    from pegwise.core.solids import solid_sizes

    return solid_sizes(board) is not None


def with_key(
    board: Board, labels: Mapping[str, str], styles: Mapping[str, str] | None, notation: Notation
) -> list[str]:
    """As `draw_labels`, and if holes are numbered, their numbers beside or below."""
    lines = draw_labels(board, labels, styles, notation)
    if not (notation.numeric and has_rows(board)) or (board.layout and extent(board) > MAX_SIDE):
        return lines
    key = draw_labels(board, {hole: notation.label(hole) for hole in board.holes}, None, notation)
    widths = [len(line) for line in draw_labels(board, labels, None, notation)]
    left, style = max(widths) + _KEY_GAP, None if styles is None else "dim"
    if len(key) != len(lines) or left + max(map(len, key)) > _WIDTH:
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
    return with_key(board, *_position(board, pegs, letters or {}, colour), notation)


def _position(
    board: Board, pegs: Set[str], letters: Letters, colour: bool
) -> tuple[dict[str, str], dict[str, str] | None]:
    labels = {hole: PEG if hole in pegs else EMPTY for hole in board.holes}
    labels.update(letters)
    styles = dict.fromkeys(pegs, "bold") | dict.fromkeys(letters, "yellow") if colour else None
    return labels, styles


def draw_word(cells: Iterable[str]) -> str:
    return "".join(PEG if cell == "1" else EMPTY for cell in cells)


def caption(puzzle: Puzzle, notation: Notation = LETTERS) -> list[str]:
    """What a picture cannot show. The picture reader reads these lines back."""
    board = puzzle.board
    counts = f"{plural(len(board), 'hole')}, {plural(len(puzzle.start), 'peg')}"
    grid = f"{board.grid} ({counts})"
    if not board.layout:
        from pegwise.render.off_grid import described

        grid = described(board, counts)
    lines = [f"Grid: {grid}", f"Goal: {notation.rewrite(str(puzzle.goal))}"]
    return [*lines, f"Notation: {notation.name}"] if notation.numeric else lines


def draw_puzzle(
    puzzle: Puzzle,
    *,
    colour: bool = False,
    most_holes: int = MAX_HOLES,
    notation: Notation = LETTERS,
) -> str:
    """The start as a picture, over the grid and the goal in words."""
    whole = most_holes == MAX_HOLES
    if len(puzzle.board) > most_holes:
        return "\n".join(caption(puzzle, notation))
    board, letters = puzzle.board, start_letters(puzzle.goal)
    if has_rows(board) or (len(board) > _MOST_TABLED_HOLES and not whole):
        picture = draw_position(
            board, puzzle.start, colour=colour, notation=notation, letters=letters
        )
    else:
        from pegwise.render.off_grid import table

        labels, styles = _position(board, puzzle.start, letters, colour)
        picture = list(table(board, labels, _painter(styles), notation))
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
