"""McKay's graph6 and sparse6, as nauty writes them: a graph a line, its vertices named from 0.

Each letter from `?` to `~` holds six bits. The first give the number of vertices; then graph6 has a
bit for each pair of them, and sparse6, whose lines start with a colon, lists the edges.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from math import isqrt

from pegwise.core.board import MAX_CUSTOM_HOLES, Board
from pegwise.core.errors import InputError, quoted
from pegwise.core.graphs import board_of_edges

_HEADING = r"(?i:(?:>>)?(?:graph6|sparse6|digraph6)(?:<<|:))"


def code_in(line: str) -> str:
    """A line without its header, a remark, and quotes or commas round it. It may be empty."""
    return re.sub(rf"^{_HEADING}", "", line.partition("#")[0].strip(" \t\",'").rstrip(";")).strip()


def codes_in(text: str) -> list[tuple[int, str]]:
    """Each with the number of its line."""
    codes = ((number, code_in(line)) for number, line in enumerate(text.split("\n"), 1))
    return [(number, code) for number, code in codes if code]


def is_graph6(code: str) -> bool:
    """For a text that does not say so. A graph with no jump is likelier a slip in some other."""
    try:
        return bool(read_graph6(code).jumps)
    except InputError:
        return False


def read_graph6(code: str) -> Board:
    if code.startswith("&"):
        raise InputError("this is digraph6; peg solitaire is played on graphs with no directions")
    if code.startswith(";"):
        raise InputError("this is incremental sparse6; `copyg -g` turns it into graph6")
    body = code.removeprefix(":")
    sparse = body != code
    if wrong := re.search("[^?-~]", body):
        place = f"letter {wrong.start() + sparse + 1} of {quoted(code)}"
        raise InputError(f"{place} is {quoted(wrong[0])}, but graph6 has only those from ? to ~")
    skip, end = (2, 8) if body.startswith("~~") else (1, 4) if body.startswith("~") else (0, 1)
    if len(body) < end:
        raise InputError(f"{quoted(code)} is cut short before its number of vertices")
    order, body = int(_bits(body[skip:end]), 2), body[end:]
    if order > MAX_CUSTOM_HOLES:
        raise InputError(f"it has {order:,} vertices, and the limit is {MAX_CUSTOM_HOLES:,}")
    if not sparse and len(body) != (wanted := (order * (order - 1) // 2 + 5) // 6):
        length = f"{end + wanted:,} letters, not {len(code):,}"
        raise InputError(f"{quoted(code)} is broken: graph6 on {order:,} vertices has {length}")
    pairs = _sparse_edges(order, body) if sparse else _dense_edges(order, body)
    edges = ((quoted(code), str(a), str(b)) for a, b in pairs)
    return board_of_edges(edges, map(str, range(order)))


def _bits(letters: str) -> str:
    return "".join([f"{ord(letter) - 63:06b}" for letter in letters])


def _dense_edges(order: int, body: str) -> Iterator[tuple[int, int]]:
    """The pairs come as (0, 1), (0, 2), (1, 2), (0, 3) and so on."""
    for letter in re.finditer("[^?]", body):
        for pair, bit in enumerate(_bits(letter[0]), 6 * letter.start()):
            if bit == "1" and (later := (1 + isqrt(1 + 8 * pair)) // 2) < order:
                yield pair - later * (later - 1) // 2, later


def _sparse_edges(order: int, body: str) -> Iterator[tuple[int, int]]:
    bits, width, later = _bits(body), max(order - 1, 0).bit_length(), 0
    for at in range(0, len(bits) - width, width + 1):
        later += bits[at] == "1"
        other = int(bits[at + 1 : at + 1 + width] or "0", 2)
        if max(other, later) >= order:
            if at + width < len(bits) - 6:  # only the last letter is padded
                raise InputError(f"its sparse6 names a vertex past the {order:,} that it has")
            return
        if other <= later:
            yield other, later
        later = max(other, later)
