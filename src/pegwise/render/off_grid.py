"""Boards on no grid, drawn in characters: a graph as a table, and what stands on it as a strip.

ann  o  joins bob, cy          ann  bob  cy
bob  o  joins ann               o    o   .
cy   .  joins ann
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence

from pegwise.core.board import Board
from pegwise.core.distance import is_graph, neighbours
from pegwise.core.notation import LETTERS, Notation
from pegwise.core.quoting import written
from pegwise.core.solids import solid_sizes

Painter = Callable[[str, str], str]
"""Colours the label of a hole."""

_WIDTH, _MOST_MARGIN = 80, 24
_MOST_LISTED = 24  # neighbours or jumps of one hole


def described(board: Board, counts: str) -> str:
    """For the line that names the grid. No reader takes it for a flat one."""
    if not (sizes := solid_sizes(board)):
        return f"{'graph' if is_graph(board) else board.grid} ({counts})"
    size = "x".join(map(str, sizes))
    if len(sizes) == 2:
        return f"torus:{size} ({counts}; rows and columns wrap round)"
    return f"box:{size} ({counts}; a1_{sizes[2]} is a1 in layer {sizes[2]})"


def strip(labels: Mapping[str, str], painted: Painter, notation: Notation) -> list[str]:
    """Each label under the name of its hole."""
    lines: list[str] = []
    used = _WIDTH
    for hole in _in_order(labels, notation):
        name, label = notation.label(hole), labels[hole]
        room = max(_columns(name), len(label)) + 2
        if used + room > _WIDTH + 2:
            lines += ["", "", ""] if lines else ["", ""]
            used = 0
        lines[-2] += _centred(name, _columns(name), room)
        lines[-1] += _centred(painted(hole, label), len(label), room)
        used += room
    return [line.rstrip() for line in lines]


def table(
    board: Board, labels: Mapping[str, str], painted: Painter, notation: Notation
) -> Iterator[str]:
    """A row for each hole, with its neighbours; or, if they do not tell, with its jumps."""
    names = [written(notation.label(hole)) for hole in board.holes]
    if graph := is_graph(board):
        rows = [_in_order([names[hole] for hole in around]) for around in neighbours(board)]
    else:
        rows = [[] for _ in names]
        for source, over, target in board.jumps:
            rows[source].append(f"{names[source]}/{names[over]}-{names[target]}")
    # Where holes are numbered, this is the key to their names.
    heads = [
        f"{n} ({h})" if n != written(h) else n for n, h in zip(names, board.holes, strict=True)
    ]
    margin, width = min(max(map(_columns, heads)), _MOST_MARGIN), max(map(len, labels.values()))
    between = "; " if any("," in name for name in names) else ", "
    for hole in _in_order(board.holes, notation):
        head, row = heads[board.index(hole)], rows[board.index(hole)]
        more = f" and {len(row) - _MOST_LISTED:,} more" * (len(row) > _MOST_LISTED)
        listed = f"  {'joins' if graph else 'jumps'} {between.join(row[:_MOST_LISTED])}{more}"
        label = " " * (width - len(labels[hole])) + painted(hole, labels[hole])
        yield f"{head}{' ' * (margin - _columns(head))}  {label}{listed * bool(row)}"


def abreast(blocks: Sequence[list[str]], width: int, gap: int = 4) -> list[str]:
    """Drawings side by side, as many as fit. Each line of each must already be `width` wide."""
    each = max((_WIDTH + gap) // (width + gap), 1)
    lines: list[str] = []
    for first in range(0, len(blocks), each):
        lines += [""] * bool(lines)
        lines += [
            (" " * gap).join(row).rstrip()
            for row in zip(*blocks[first : first + each], strict=True)
        ]
    return lines


def _in_order(holes: Collection[str], notation: Notation = LETTERS) -> list[str]:
    """A list of edges meets its vertices in any order, but numbers are looked for in theirs."""
    if notation.numeric or not all(hole.isdecimal() for hole in holes):
        return list(holes)
    return sorted(holes, key=lambda hole: (len(hole), hole))


def _centred(text: str, columns: int, room: int) -> str:
    before = (room - 2 - columns) // 2
    return " " * before + text + " " * (room - columns - before)


def _columns(text: str) -> int:
    """How wide a terminal draws it."""
    if text.isascii():
        return len(text)
    from unicodedata import combining, east_asian_width

    return sum(0 if combining(c) else 2 if east_asian_width(c) in "WF" else 1 for c in text)
