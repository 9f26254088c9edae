"""Every way to read a text that is in doubt, for a front end that can show them to choose from."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import count, permutations

from pegwise.core.errors import InputError
from pegwise.core.goals import Finish
from pegwise.core.puzzle import Puzzle
from pegwise.formats.documents import names_holes
from pegwise.formats.drawn import sense
from pegwise.formats.drawn.captions import goal_in
from pegwise.formats.drawn.choice import Case, cases_in
from pegwise.formats.drawn.symbols import describe
from pegwise.formats.picture import divisions_of
from pegwise.formats.readers import read
from pegwise.formats.reading import Hints, Symbols
from pegwise.formats.text import clean_text

Rival = tuple[Puzzle, str]

_FAR_FETCHED = 4 * sense.PLAINLY  # a reading that costs this much more than the best


def rivals(text: str) -> Iterator[Rival]:
    """Each puzzle once, the likeliest first, with the words that tell it from the others.

    >>> [puzzle.board.grid for puzzle, _ in rivals(".\\no o\\no o o\\no o o o")][:2]
    ['square', 'triangular']
    """
    text = clean_text(text)
    seen: set[Puzzle] = set()
    for source in (_believed, _numbered, _drawn, _with_symbols_tried):
        if seen and source is _with_symbols_tried:
            return
        for puzzle, words in source(text):
            if puzzle not in seen:
                seen.add(puzzle)
                yield puzzle, words


def _believed(text: str) -> Iterator[Rival]:
    with suppress(InputError):
        yield read(text, Hints()).puzzle, "as it was read"


def _numbered(text: str) -> Iterator[Rival]:
    """The puzzles of a text that holds several, in any format."""
    with suppress(InputError):
        second = read(text, Hints(case=2)).puzzle
        yield read(text, Hints(case=1)).puzzle, "puzzle 1"
        yield second, "puzzle 2"
        for case in count(3):
            yield read(text, Hints(case=case)).puzzle, f"puzzle {case}"


def _drawn(text: str, symbols: Symbols | None = None) -> Iterator[Rival]:
    costed: list[tuple[float, Case, sense.Candidate, str]] = []
    hints = Hints(symbols=symbols or Symbols())
    with suppress(InputError):
        for division in () if names_holes(text) else divisions_of(text, hints):
            cases = cases_in(division.drawings, hints)
            for number, case in enumerate(cases if len(cases) <= 2 else (), 1):
                which = f"puzzle {number}; " * (len(cases) > 1)
                ranked = [] if case.cost is None else case.ranked
                price = sense.price(division.guesses)
                costed += [(price + cost, case, each, which) for cost, each in ranked]
    costed.sort(key=lambda entry: entry[0])
    for cost, case, candidate, which in costed:
        if cost < costed[0][0] + _FAR_FETCHED:
            with suppress(InputError):
                puzzle = _puzzle(case, candidate)
                roles = describe(candidate.roles).removeprefix("read ")
                yield puzzle, f"{which}{puzzle.board.grid} grid; {roles}"


def _puzzle(case: Case, candidate: sense.Candidate) -> Puzzle:
    """A finish that was drawn is read with the symbols and the shape of this start."""
    position, settled = candidate.position, case.read_as(candidate)
    if settled.end:
        return Puzzle(position.board, position.start, Finish(settled.end.start))
    goal, _, _ = goal_in(case.captions, position.board, Hints())
    return Puzzle(position.board, position.start, goal)


def _with_symbols_tried(text: str) -> Iterator[Rival]:
    """Two or three symbols that mean nothing to the reader, each way round."""
    symbols = list(dict.fromkeys("".join(text.replace(",", " ").split())))
    if len(symbols) in (2, 3) and "\n" in text.strip():
        for roles in permutations(symbols):
            yield from _drawn(text, Symbols(*roles))
