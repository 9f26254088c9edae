"""A board: holes, and the jumps between them. It may have a layout, which says where they lie."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence, Set
from functools import cached_property
from typing import Any, Literal

from pegwise.core.errors import InputError, quoted, wrong_type
from pegwise.core.holes import Cell, Holes, hole_name, split_holes, tidy_hole, usual_spelling
from pegwise.core.layout import Grid, Layout
from pegwise.core.quoting import names_in
from pegwise.core.record import Pictured

Jump = tuple[int, int, int]
"""The holes that a peg jumps from, over and to, as indices into `Board.holes`."""

MAX_CUSTOM_HOLES = 40_000


class Board(Pictured):
    """Holes at the given (column, row) cells of a grid, both counted from 0.

    >>> board = Board([(0, 0), (1, 0), (2, 0)])
    >>> board.holes, board.jumps
    (('a1', 'b1', 'c1'), ((0, 1, 2), (2, 1, 0)))
    """

    def __init__(self, cells: Iterable[Cell], grid: Grid = "square") -> None:
        if isinstance(cells, str) or not isinstance(cells, Iterable):
            raise wrong_type("cells", "(column, row) pairs; for a name use named_board", cells)
        self.layout: Layout | None = Layout(cells, grid)
        self._checked: frozenset[str] | None = None  # the last position, often given again

    @classmethod
    def from_jumps(cls, triples: Iterable[Sequence[object]], holes: Iterable[object] = ()) -> Board:
        """A board on no grid, whose jumps are just these (from, over, to). Give each way round.

        Holes come in the order of `holes`, which may add some that no jump touches, and then as
        they are first met. A name is any printable text; what is not text is taken as `str` gives
        it. Raises `InputError` for a bad name, or a triple that is bad or given twice.

        >>> Board.from_jumps([("x", "y", "z"), ("z", "y", "x")]).jumps
        ((0, 1, 2), (2, 1, 0))
        """
        places = {name: place for place, name in enumerate(dict.fromkeys(map(str, holes)))}
        jumps: set[Jump] = set()
        for number, triple in enumerate(triples, 1):
            names = list(map(str, triple)) if isinstance(triple, Iterable) else []
            if len(names) != 3 or len(set(names)) != 3:
                raise InputError(f"jump {number}: {quoted(triple)} is not three different holes")
            source, over, target = (places.setdefault(name, len(places)) for name in names)
            if (source, over, target) in jumps:
                raise InputError(f"jump {number}: {quoted(triple)} is given twice")
            if len(places) > MAX_CUSTOM_HOLES:
                break
            jumps.add((source, over, target))
        return board_of(list(places), jumps, cls)

    @classmethod
    def from_graph(cls, graph: Any, vertices: Iterable[object] = ()) -> Board:
        """The board of a NetworkX graph or a list of edges. A jump runs along any two edges.

        Holes are named and ordered as by `from_jumps`; `vertices` may add some with no edge. Raises
        `InputError` for a directed graph, a loop, an edge given twice, or over a million jumps.

        >>> square = Board.from_graph([(0, 1), (1, 2), (2, 3), (3, 0)])
        >>> square.holes, square.jumps[:2]
        (('0', '1', '2', '3'), ((0, 1, 2), (0, 3, 2)))
        """
        from pegwise.core.graphs import board_of_graph

        return board_of_graph(graph, vertices)

    @property
    def grid(self) -> Grid | Literal["custom"]:
        """The grid that it lies on; `custom` for none."""
        return self.layout.grid if self.layout else "custom"

    @property
    def cells(self) -> tuple[Cell, ...]:
        """The column and row of each hole, in reading order; `InputError` if it is on no grid."""
        return layout_of(self).cells

    @cached_property
    def holes(self) -> tuple[str, ...]:
        """The name of each hole; on a grid, in reading order."""
        return tuple([hole_name(x, y) for x, y in self.cells])

    @cached_property
    def jumps(self) -> tuple[Jump, ...]:
        """Every jump that some position allows."""
        layout = layout_of(self)
        at = layout.at
        return tuple(
            (source, at[x + dx, y + dy], at[x + 2 * dx, y + 2 * dy])
            for source, (x, y) in enumerate(layout.cells)
            for dx, dy in layout.steps
            if (x + dx, y + dy) in at and (x + 2 * dx, y + 2 * dy) in at
        )

    def index(self, hole: str) -> int:
        """The place in `holes` of a name; one such as `d4` may be in either letter case."""
        if (index := self._by_name.get(hole)) is None:
            name = tidy_hole(str(hole)) if self.layout else str(hole)
            if (index := self._by_spelling.get(name if self.layout else _folded(name))) is None:
                shown = name if name.isalnum() else quoted(name)
                raise InputError(f"{shown} is not a hole of this board")
        return index

    def indices(self, holes: Holes) -> frozenset[int]:
        """The `index` of each."""
        holes = listed_holes(self, holes) if isinstance(holes, str) else holes
        return frozenset(map(self.index, holes))

    def cells_of(self, pegs: Holes) -> list[Cell]:
        """The cells of a position, in reading order."""
        cells, pegs = self.cells, pegs if isinstance(pegs, Set) else self.position(pegs)
        if 16 * len(pegs) < len(self):
            return [cells[index] for index in sorted(self.indices(pegs))]
        return [cell for cell, hole in zip(cells, self.holes, strict=True) if hole in pegs]

    def index_at(self, column: int, row: int) -> int | None:
        """The place in `holes` of the hole at a cell, or None where there is no hole."""
        return layout_of(self).at.get((column, row))

    def position(self, pegs: Holes) -> frozenset[str]:
        """The named holes in their usual spelling, each checked to be on the board."""
        known = self._by_name
        if isinstance(pegs, frozenset) and (pegs is self._checked or all(p in known for p in pegs)):
            self._checked = pegs
            return pegs
        return frozenset(self.holes[self.index(name)] for name in listed_holes(self, pegs))

    def to_json(self) -> dict[str, Any]:
        """Its fields in a puzzle's JSON. A grid's jumps go without saying."""
        fields: dict[str, Any] = {"grid": self.grid, "holes": list(self.holes)}
        if not self.layout:
            fields["jumps"] = [[self.holes[hole] for hole in jump] for jump in self.jumps]
        return fields

    @cached_property
    def _by_name(self) -> dict[str, int]:
        return {hole: index for index, hole in enumerate(self.holes)}

    @cached_property
    def _by_spelling(self) -> dict[str, int]:
        if self.layout:
            return self._by_name
        spellings = list(map(_folded, self.holes))
        counts = Counter(spellings)
        return {name: index for index, name in enumerate(spellings) if counts[name] == 1}

    @cached_property
    def _most_words(self) -> int:
        return (
            max(len(hole.replace(",", " ").replace(";", " ").split()) for hole in self.holes) or 1
        )

    @cached_property
    def _by_ends(self) -> dict[tuple[int, int], list[int]]:
        """The holes that jumps with these ends pass over, for a board with no layout."""
        found: dict[tuple[int, int], list[int]] = {}
        for source, over, target in self.jumps:
            found.setdefault((source, target), []).append(over)
        return found

    @cached_property
    def _shared_ends(self) -> frozenset[tuple[str, str]]:
        """The names of the ends that do not fix a jump."""
        if self.layout:
            return frozenset()
        holes = self.holes
        return frozenset((holes[a], holes[c]) for (a, c), over in self._by_ends.items() if over[1:])

    def _key(self) -> object:
        return (self.layout.grid, self.layout.cells) if self.layout else (self.holes, self.jumps)

    def __contains__(self, hole: object) -> bool:
        return isinstance(hole, str) and (
            hole in self._by_name
            or (hole.lower() if self.layout else _folded(hole)) in self._by_spelling
        )

    def __len__(self) -> int:
        return len(self.layout.cells if self.layout else self.holes)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Board) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        where = f"on the {self.grid} grid" if self.layout else f"and {len(self.jumps)} jumps"
        return f"<Board of {len(self)} holes {where}>"


def layout_of(board: Board) -> Layout:
    """For what cannot be done without one."""
    if board.layout is None:
        raise InputError("this needs a board on a grid, and this one is given by its jumps")
    return board.layout


def listed_holes(board: Board, holes: Holes) -> list[str]:
    """`split_holes`, for a board whose names may have spaces in them. They are not checked."""
    if board.layout or not isinstance(holes, str):
        return split_holes(holes)
    return names_in(holes, board, board._most_words)


def part_of(board: Board, holes: Iterable[int]) -> Board:
    """Some of its holes, which keep their names, with the jumps among them."""
    if board.layout:
        return Board((board.layout.cells[hole] for hole in holes), board.layout.grid)
    places = {hole: place for place, hole in enumerate(sorted(holes))}
    inside = (jump for jump in board.jumps if all(hole in places for hole in jump))
    jumps = ((places[a], places[b], places[c]) for a, b, c in inside)
    part = board_of([board.holes[hole] for hole in places], jumps)
    vars(part)["_shared_ends"] = board._shared_ends  # so that its moves are moves of the whole
    return part


def board_of(names: list[str], jumps: Iterable[Jump], kind: type[Board] = Board) -> Board:
    """A board on no grid, from jumps that are known to be sound."""
    _check_names(names)
    board = kind.__new__(kind)
    board.layout = board._checked = None
    vars(board).update(holes=tuple(names), jumps=tuple(sorted(jumps)))
    return board


def _check_names(names: list[str]) -> None:
    if not 0 < len(names) <= MAX_CUSTOM_HOLES:
        raise InputError(f"a board given by its jumps must have 1 to {MAX_CUSTOM_HOLES:,} holes")
    for name in names:
        if not (name.strip() and name.isprintable()):
            raise InputError(f"{quoted(name)} cannot name a hole: it must be printable text")


def _folded(name: str) -> str:
    """What a name may be typed as, unless another could be too. Files are read in NFKC."""
    if not name.isascii():
        import unicodedata

        name = unicodedata.normalize("NFKC", name)
    return usual_spelling(name).casefold()
