"""Edge lists, as programs write them and people type them.

    0 1        a,b         source;target       0 1 {}        p edge 3 2      [(0, 1), (1, 2)]
    1 2        b,c         New York;Boston     1 2 {}        e 1 2
    3          d                                             e 2 3

A name alone on its line is a vertex, which need have no edge.
"""

from __future__ import annotations

import csv
import re
from collections.abc import Iterable

from pegwise.core.board import Board
from pegwise.core.distance import pieces
from pegwise.core.errors import InputError, quoted
from pegwise.core.graphs import board_of_edges
from pegwise.core.quoting import IN_QUOTES, unquoted

Row = tuple[int, list[str]]
"""The number of a line, and its cells."""

_WHOLE = "0|[1-9][0-9]{0,8}"
_NUMBER = r"[-+]?[0-9]*[.,]?[0-9]+(?:[eE][-+]?[0-9]+)?"
_TUPLE = r"\([^()]*\)"
_PAIR = rf"[(\[{{]\s*({_TUPLE}|[^,()\[\]{{}}]+?)\s*,\s*({_TUPLE}|[^,()\[\]{{}}]+?)\s*[)\]}}]"
_LINK = r"\s*(?:<?--+>?|<?->|[–—→↔])\s*|\s+-\s+"
_NEIGHBOURS = r"""[\s{'"]*\w+['"]?\s*:[\w\s,;'"\[\]{}]*"""  # `0: 1 2`, or a line of a dictionary
_HEADING = (
    r"(?i)(?:source|target|src|dst|dest|destination|from|to|head|tail|start|end|first|second"
    r"|node|vertex|id|u|v)(?:[ _]?(?:node|vertex|id|[0-9ab]))*"
)


def is_edge_list(text: str) -> bool:
    """For a text whose file does not say: numbered vertices, too many to be a picture's symbols."""
    if not re.fullmatch(
        r"(?:[ \t]*(?:[#%].*|[0-9]+[ \t,]+[0-9]+[ \t]*(?:\{.*\})?)?\n)+", text + "\n"
    ):
        return False
    try:
        board = read_edges(text)[0]
    except InputError:
        return "{}" in text
    small = all(re.fullmatch(_WHOLE, name) and int(name) < 2 * len(board) for name in board.holes)
    return "{" in text or (small and len(board) > 3 and len(pieces(board)) == 1)


def read_edges(text: str) -> tuple[Board, tuple[str, ...]]:
    """And what was guessed."""
    guesses: list[str] = []
    lines = _lines(text)
    if any(re.search("(?<![<-])-+>|→", line) for _, line in lines):
        guesses.append("arrows were read as edges, which run both ways")
    rows, counted = _without_heading(_rows(lines), guesses)
    if rows and all(len(row) == 3 and re.fullmatch(_NUMBER, row[2]) for _, row in rows):
        rows = [(number, row[:2]) for number, row in rows]
        guesses.append("the third column was read as weights, which play no part")
    for number, row in rows:
        if len(row) > 2 or not all(row):
            fault = "a vertex is missing" if len(row) == 2 else "an edge is just two vertices"
            raise InputError(f"line {number}: {fault}, in {quoted(' '.join(row))}")
        if wrong := next((name for name in row if not name.isprintable()), None):
            raise InputError(f"line {number}: {quoted(wrong)} cannot name a vertex")
    names = list(dict.fromkeys([*counted, *_names(rows)]))
    if all(re.fullmatch("-?[0-9]{1,18}", name) for name in names):
        names.sort(key=int)
    spellings: dict[str, str] = {}
    for name in names:
        if (twin := spellings.setdefault(name.casefold(), name)) != name and len(name) > 3:
            guesses.append(f"{quoted(twin)} and {quoted(name)} were read as two vertices")
            break
    edges = ((f"line {number}", row[0], row[1]) for number, row in rows if len(row) == 2)
    return board_of_edges(edges, names), tuple(guesses)


def _lines(text: str) -> list[tuple[int, str]]:
    """Without remarks, NetworkX's data, and the letters that begin the lines of a DIMACS file."""
    remarks = r"^\s*(?:[#%]|//|```|sep=.$).*|\s+(?:#|//)(?:\s.*|$)"
    if re.search(r"(?m)^p\s+[a-z]+\s+[0-9]+\s+[0-9]+\s*$", text):
        remarks += r"|^c\b.*|^p\s+[a-z]+|^e\b"
    data = r"""(?<=\S)[\s,;]+"?\{(?:\}|['"].*\})"?\s*$"""
    lines = (re.sub(data, "", re.sub(remarks, "", line)) for line in text.split("\n"))
    return [(number, line) for number, line in enumerate(lines, 1) if line.strip(" \t,;[]{}")]


def _rows(lines: list[tuple[int, str]]) -> list[Row]:
    """All the lines are cut in one way: by the first of these that suits most of them."""

    def suits(pattern: str) -> bool:
        bare = (re.sub(f"{IN_QUOTES}|{_TUPLE}", "x", line) for _, line in lines[:1000])
        found = [bool(re.search(pattern, line)) for line in bare if not line.strip().isalnum()]
        return 2 * sum(found) >= len(found) > 0

    if all(re.fullmatch(r"[\s,;]*(?:[0-9]+-[0-9]+(?:[\s,;]+|$))+", line) for _, line in lines):
        found = ((n, pair) for n, line in lines for pair in re.findall("([0-9]+)-([0-9]+)", line))
        return [(number, list(pair)) for number, pair in found]
    if lines and all(re.fullmatch(_NEIGHBOURS, line) for _, line in lines):
        lists = [(number, re.findall(r"\w+", line)) for number, line in lines]
        return [(n, [first, *end]) for n, (first, *rest) in lists for end in [*zip(rest)] or [()]]
    listed = [re.sub(_PAIR, "", line) for _, line in lines]
    if not "".join(listed).strip(" \t,;[]{}") and not any(
        re.match(rf"\s*{_TUPLE}\s+{_TUPLE}\s*$", line) for _, line in lines
    ):
        pairs = ((n, pair) for n, line in lines for pair in re.findall(_PAIR, line))
        return [(number, [name.strip("'\"") for name in pair]) for number, pair in pairs]
    if suits(_LINK):
        return [(n, _cells(re.split(_LINK, line.strip(" \t,;")))) for n, line in lines]
    for mark in ";\t,|":
        if suits(rf"{re.escape(mark)} *\S" if mark != "\t" else r"\S *\t\s*\S"):
            return [(number, _cells(_split(number, line, mark))) for number, line in lines]
    if suits(r"^\s*\w+-\w+[\s,;]*$"):
        return [(number, _cells(line.strip(" \t,;").split("-"))) for number, line in lines]
    word = rf"{IN_QUOTES}|{_TUPLE}(?!\S)|\S+"
    return [(n, _cells(re.findall(word, line.strip(" \t,;")))) for n, line in lines]


def _split(number: int, line: str, mark: str) -> list[str]:
    if '"' not in line:
        return re.split(rf"{re.escape(mark)}(?![^()]*\))" if mark != "\t" else r"\t+", line.strip())
    try:
        return next(csv.reader([line.strip()], delimiter=mark, skipinitialspace=True, strict=True))
    except csv.Error:
        raise InputError(f"line {number}: its quotes do not enclose a name") from None


def _cells(words: Iterable[str]) -> list[str]:
    cells = [unquoted(word.strip()) for word in words]
    while cells and not cells[-1]:  # a spreadsheet fills its rows out
        cells.pop()
    return cells


def _without_heading(rows: list[Row], guesses: list[str]) -> tuple[list[Row], list[str]]:
    """The rows below any title, column names and counts; and the vertices that a count implies."""
    rows = [row for row in rows if row[1]]
    for place, (_, row) in enumerate(rows[:5]):
        below = rows[place + 1 :]
        ends = [k for k, cell in enumerate(row) if re.fullmatch(_HEADING, cell)]
        if len(ends) > 2:
            ends = [k for k in ends if row[k].lower() != "id"]
        if len(ends) >= 2 and below and _names(below).keys().isdisjoint(row):
            # Two such names among others are an edge like them.
            if place and len(rows[0][1]) == 2 == len(row) and not rows[0][1][0].istitle():
                break
            guesses += _titles(rows[:place])
            if len(row) == 2:
                return [(n, cells[ends[0] :]) for n, cells in below], []
            return [(n, _cells(cells[k] for k in ends[:2] if cells[k:])) for n, cells in below], []
    numbered = [all(re.fullmatch(_NUMBER, cell) for cell in row) for _, row in rows]
    if numbered and numbered[-1] and (first := numbered.index(True)) <= 5 and all(numbered[first:]):
        titles = [row for row in rows[:first] if _names(rows[first:]).keys().isdisjoint(row[1])]
        guesses += _titles(titles)
        return _without_counts([row for row in rows if row not in titles], guesses)
    if len(rows) > 2 and _names(rows[1:]).keys().isdisjoint(rows[0][1]) and len(rows[0][1]) == 2:
        guesses.append(f"line {rows[0][0]} was read as an edge; put # before a title")
    return rows, []


def _without_counts(rows: list[Row], guesses: list[str]) -> tuple[list[Row], list[str]]:
    """Contests, DIMACS and Matrix Market start with the numbers of vertices and edges."""
    (number, first), rest = rows[0], rows[1:]
    names = _names((n, row[:2]) for n, row in rest)
    if not rest or not all(re.fullmatch(_WHOLE, name) for name in [*first, *names]):
        return rows, []
    order, edges, lowest = int(first[0]), int(first[-1]), int("0" not in names)
    fits = all(int(name) < order + lowest for name in names) and order <= 2 * len(names)
    if len(first) == 1 and len(rest[0][1]) > 1 and order in (len(names), len(rest)):
        guesses.append(f"line {number} was read as a count, not as a vertex")
        return rest, []
    if (
        len(first) == 1
        or not fits
        or edges != len(rest)
        or first[:-1] != first[:1] * len(first[1:])
    ):
        return rows, []
    repeated = any(set(row) == set(first) for _, row in rest)
    if len(first) == 2 and first[1] in names and order != edges and not repeated:
        guesses.append(f"line {number} was read as an edge; put # before it if it has the counts")
        return rows, []
    guesses.append(f"line {number} was read as the numbers of vertices and edges")
    return rest, [str(vertex) for vertex in range(lowest, order + lowest)]


def _names(rows: Iterable[Row]) -> dict[str, None]:
    return {name: None for _, row in rows for name in row}


def _titles(rows: Iterable[Row]) -> list[str]:
    return [f"line {n} is no edge, and was skipped: {quoted(' '.join(row))}" for n, row in rows]
