"""A board as people draw it: typed rows, CSV, or an array from a program."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Set

from pegwise.core.errors import InputError
from pegwise.core.goals import Finish
from pegwise.core.holes import Cell
from pegwise.core.puzzle import Puzzle
from pegwise.formats.drawn import sense
from pegwise.formats.drawn.captions import goal_in, unlettered
from pegwise.formats.drawn.choice import Case, choose
from pegwise.formats.drawn.divisions import divisions
from pegwise.formats.drawn.drawing import BLANK, MAX_PLACES, Division, Sheet, too_large
from pegwise.formats.drawn.page import Page
from pegwise.formats.drawn.position import OFF
from pegwise.formats.drawn.symbols import describe, given_roles, known_symbols
from pegwise.formats.reading import Hints, Reading


def read_picture(text: str, hints: Hints) -> Reading:
    """Typed rows or CSV, among titles, labels and frames."""
    page = _page(unlettered(text), *_symbols(hints))
    return _read(divisions(page, as_drawn=hints.as_drawn), hints)


def read_arrays(text: str, hints: Hints) -> Reading | None:
    """Lists in a program or in JSON; None if the text has none that is a board."""
    found = _arrays(text, *_symbols(hints), hints)
    return _read(found, hints) if found else None


def divisions_of(text: str, hints: Hints) -> Iterable[Division]:
    """The ways to part a text, as arrays if it has any, and else as a picture."""
    symbols = _symbols(hints)
    arrays = _arrays(text, *symbols, hints)
    return arrays or divisions(_page(text, *symbols), as_drawn=hints.as_drawn)


def drawn_cells(text: str, known: Set[str], advice: str) -> tuple[dict[Cell, str], bool]:
    """For pictures of other things: each cell's symbol, and whether rows are staggered."""
    plainest, *others = _arrays(text, known, set(), Hints()) or divisions(
        _page(text, known, set()), as_drawn=False
    )
    for division in (plainest, *(each for each in others if sense.price(each.guesses) < 0)):
        for second in division.drawings[1:]:
            raise InputError(f"line {second.rows[0].line} seems to start a second picture")
    sheet = Sheet(plainest.drawings[0], known, advice)
    if sheet.fault:
        raise InputError(sheet.fault)
    places = (((x, y), cell) for y, row in enumerate(sheet.rows) for x, cell in enumerate(row))
    return {at: sheet.symbols[c] for at, c in places if c in sheet.symbols}, sheet.staggered


def _symbols(hints: Hints) -> tuple[set[str], set[str]]:
    """All that are known, and those that are to be cells even if they look like decoration."""
    given = given_roles(hints.symbols)
    return known_symbols(given.keys()), {s for s in given if (s, given[s]) != (BLANK, OFF)}


def _page(text: str, known: Set[str], given: Set[str]) -> Page:
    if len(text) > MAX_PLACES:
        raise too_large()
    return Page(dict(enumerate(text.split("\n"), 1)), known, given)


def _arrays(text: str, known: Set[str], given: Set[str], hints: Hints) -> list[Division]:
    from pegwise.formats.drawn.arrays import array_divisions

    if len(text) > MAX_PLACES:
        raise too_large()
    return array_divisions(text, known, given, hints)


def _read(offered: Iterable[Division], hints: Hints) -> Reading:
    case, remarks = choose(offered, hints)
    position = case.best.position
    if case.holes not in (None, position.holes):
        raise InputError(
            f"the picture has {position.holes:,} holes, but its Grid line says {case.holes:,}"
        )
    remarks += _remarks(case)
    goal, notation, guessed = goal_in(case.captions, position.board, hints)
    puzzle = Puzzle(position.board, position.start, Finish(case.end.start) if case.end else goal)
    return Reading(puzzle, tuple(filter(None, dict.fromkeys([*remarks, *guessed]))), notation)


def _remarks(case: Case) -> Iterator[str]:
    """What was guessed, and what is odd. What is too odd is refused."""
    best, hints = case.best, case.hints
    told = [guess.remark for guess in best.guesses if guess.remark]
    yield from (*case.sheet.remarks, *told)
    if not told and any(rival.roles != best.roles for rival in sense.runners_up(case.ranked)):
        yield describe(best.roles)
    if hints.as_drawn:
        return
    spaced = all(role != OFF or symbol == BLANK for symbol, role in best.roles.items())
    odd, refused = sense.oddity(best.position, spaced=spaced)
    if case.drawing.flat and len(best.position.rows) == 1 and best.position.holes > 8:
        odd, refused = (
            "the list has no rows, and was read as one line; --width gives it rows",
            odd != "",
        )
    if refused and not hints.grid:
        raise InputError(f"{odd}; give --as-drawn if that is meant")
    yield odd
    if not (best.position.empties or hints.board_only) and " " in "".join(best.position.rows):
        yield "no hole is empty; give --empty-symbol ' ' if the blanks are the empty holes"
