"""The table of formats. A reader is imported only if its text may be at hand."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import nullcontext

from pegwise.core.board import Board
from pegwise.core.errors import InputError
from pegwise.core.puzzle import Puzzle
from pegwise.formats.reading import Hints, Reading, blaming
from pegwise.formats.text import clean_text

_GRAPH6_HEADINGS = ("graph6:", "sparse6:", "digraph6:", ">>graph6", ">>sparse6", ">>digraph6")


def read(text: str | bytes, hints: Hints) -> Reading:
    """By the first reader that takes the text for its own."""
    text = clean_text(text)
    if hints.format:
        return _BY_NAME[hints.format](text, hints)
    readings = (reader(text, hints) for marks, reader in READERS if any(m in text for m in marks))
    return next(filter(None, readings))


def _chosen(puzzles: list[Puzzle], hints: Hints, detail: str = "") -> Reading:
    return Reading(hints.on_grid(puzzles[hints.choose_case(len(puzzles), detail)]))


def _documents(text: str, hints: Hints) -> Reading | None:
    from pegwise.formats import documents

    if len(several := documents.puzzles_in_series(text)) > 0:
        return _chosen(several, hints)
    if not documents.is_document(text):
        return None
    try:
        puzzle = documents.puzzle_in(documents.read_document(text))
    except InputError as error:
        # Someone else's JSON may have rows under a key.
        theirs = not documents.names_holes(text) and "deeply" not in str(error)
        if theirs and (reading := _arrays(text, hints)):
            return reading
        raise
    return _chosen([puzzle], hints)


def _game_ids(text: str, hints: Hints) -> Reading | None:
    from pegwise.formats import tatham

    if not (ids := tatham.game_ids(text)):
        return None
    wanted = ids[hints.choose_case(len(ids), " (several game IDs)")]
    return Reading(hints.on_grid(tatham.read_game_id(wanted)))


def _pddl(text: str, hints: Hints) -> Reading | None:
    from pegwise.formats import pddl

    return _chosen([pddl.read_pddl(text)], hints) if pddl.is_pddl(text) else None


def _graph(board: Board, hints: Hints, guesses: tuple[str, ...] = ()) -> Reading:
    """A graph comes with no start or goal: its first vertex is empty, and one peg is to be left."""
    return Reading(hints.on_grid(Puzzle(board, board.holes[1:])), guesses)


def _read_graph6(text: str, hints: Hints) -> Reading:
    from pegwise.formats.graph6 import codes_in, read_graph6

    if not (codes := codes_in(text)):
        raise InputError("it holds no graph")
    number, code = codes[hints.choose_case(len(codes), " (`pegwise graphs` takes them all)")]
    with nullcontext() if text.lower().startswith("graph6:") else blaming(f"line {number}"):
        return _graph(read_graph6(code), hints)


def _read_edges(text: str, hints: Hints) -> Reading:
    from pegwise.formats.edges import read_edges

    hints.choose_case(1)
    board, guesses = read_edges(text)
    return _graph(board, hints, guesses)


def _graph6(text: str, hints: Hints) -> Reading | None:
    first = text[:100_000].lstrip().partition("\n")[0].rstrip()
    if first.lower().startswith(_GRAPH6_HEADINGS):
        return _read_graph6(text, hints)
    # `HPPPPPP` is sound graph6, but more likely a row of holes.
    no_picture = len(set(first)) > 3 or first[:1] in "CD:" or "~" in first
    if not no_picture or min(first.removeprefix(":"), default=" ") < "?":
        return None
    from pegwise.formats.graph6 import is_graph6

    return _read_graph6(text, hints) if is_graph6(first) else None


def _edges(text: str, hints: Hints) -> Reading | None:
    last = text[-1000:].rstrip().rpartition("\n")[2].partition("{")[0].replace(",", " ").split()
    if len(last) != 2 or not "".join(last).isdigit() or hints.as_drawn or hints.width:
        return None
    from pegwise.formats.edges import is_edge_list

    return _read_edges(text, hints) if is_edge_list(text) else None


def _arrays(text: str, hints: Hints) -> Reading | None:
    from pegwise.formats.picture import read_arrays

    return read_arrays(text, hints)


def _picture(text: str, hints: Hints) -> Reading:
    from pegwise.formats.picture import read_picture

    return read_picture(text, hints)


READERS: list[tuple[tuple[str, ...], Callable[[str, Hints], Reading | None]]] = [
    (("",), _graph6),
    (("2", "3", "{}"), _edges),
    (("{",), _documents),
    ((":", "#"), _game_ids),
    (("define", "DEFINE", "Define"), _pddl),
    (("[", "{", "(", '"', "'", "`"), _arrays),
    (("",), _picture),
]
"""Each reader, after the marks of which its texts have at least one. It gives None for others."""

_BY_NAME = {"graph6": _read_graph6, "edges": _read_edges}
