"""Every reading of a drawing, and of a text's divisions, put before `sense`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property

from pegwise.core.errors import InputError
from pegwise.formats.drawn import sense
from pegwise.formats.drawn.captions import grid_in
from pegwise.formats.drawn.drawing import BLANK, Division, Drawing, Sheet
from pegwise.formats.drawn.page import label_role
from pegwise.formats.drawn.position import EMPTY, OFF, PEG, Position
from pegwise.formats.drawn.sense import Candidate
from pegwise.formats.drawn.shapes import arrangements
from pegwise.formats.drawn.symbols import FLAGS, Legend, given_roles, known_symbols
from pegwise.formats.reading import Hints

_SAMPLED_CASES = 4  # of a file with many, to judge how it is parted and what its symbols mean


class Case:
    """The drawing of a start, and perhaps of its finish. `settled` has roles known from others."""

    def __init__(
        self,
        drawing: Drawing,
        finish: Drawing | None,
        hints: Hints,
        settled: Mapping[str, str] | None = None,
    ) -> None:
        self.drawing, self.finish, self._own_hints = drawing, finish, hints
        self.holes: int | None
        self.captions = drawing.captions | (finish.captions if finish else {})
        grid, self.holes = (
            grid_in(self.captions["grid"]) if "grid" in self.captions else (None, None)
        )
        exact = self.holes is not None  # as `show` writes it
        width = int(self.captions["width"][1]) if "width" in self.captions else None
        self.hints = hints.but(
            grid=hints.grid or grid, as_drawn=hints.as_drawn or exact, width=hints.width or width
        )
        if exact and (grid == "triangular" or "notation" in self.captions):
            drawing.pitch = drawing.pitch or 2
        given = given_roles(hints.symbols)
        told = drawing.meanings | ({"o": PEG, ".": EMPTY} if exact and not given else {})
        told |= settled or {}
        self._given = {s: r for s, r in told.items() if r == OFF or r not in given.values()} | given

    @cached_property
    def sheet(self) -> Sheet:
        return Sheet(
            self.drawing, known_symbols(self._given.keys()), f"say what it is with {FLAGS}"
        )

    @cached_property
    def ranked(self) -> list[tuple[float, Candidate]]:
        """The readings of the start with their costs, the cheapest first."""
        if ranked := sense.ranked(self._candidates(), board_only=self.hints.board_only):
            return ranked
        if any("".join(each.rows).strip() for each in self._legend.assignments()):
            misfit = f"the rows are staggered, which does not fit the {self.hints.grid} grid"
            raise InputError(self.sheet.fault or misfit)
        if all(self._given.get(symbol) == OFF for symbol in self.sheet.symbols.values()):
            raise InputError("the picture has no holes")
        raise InputError(self._legend.unclear())

    @property
    def best(self) -> Candidate:
        return self.ranked[0][1]

    @property
    def question(self) -> str:
        """What to ask, if the best reading is not plainly so."""
        rivals = [(cost, each.guesses) for cost, each in self.ranked]
        return sense.question(rivals, self._legend.unclear())

    @cached_property
    def end(self) -> Position | None:
        """The finish is on the start's board, and in its symbols if it can be."""
        if not self.finish:
            return None
        for settled in (self.best.roles, None):
            offered = Case(self.finish, None, self.hints, settled)._candidates()
            if fitting := [c for c in offered if c.position.outline == self.best.position.outline]:
                return min(fitting, key=lambda each: sense.price(each.guesses)).position
        line = self.finish.rows[0].line
        raise InputError(f"line {line}: the goal is drawn on a different board from the start")

    @cached_property
    def cost(self) -> float | None:
        """None if it cannot be read."""
        try:
            _ = self.end
            return self.ranked[0][0]
        except InputError:
            return None

    def read_as(self, candidate: Candidate) -> Case:
        """With one of its readings taken for the best."""
        case = Case(self.drawing, self.finish, self._own_hints)
        case.ranked = [(0.0, candidate)]
        return case

    def settled_by(self, others: Iterable[Case]) -> Case:
        """The other boards of a file may show what its symbols mean."""
        clear = (each for each in others if each.cost is not None and not each.question)
        if self.question and (other := next(clear, None)):
            return Case(self.drawing, self.finish, self._own_hints, other.best.roles)
        return self

    @cached_property
    def _legend(self) -> Legend:
        return Legend(self.sheet, self._given)

    def _candidates(self) -> Iterator[Candidate]:
        blank_rows = not self.hints.as_drawn and not all(row.cells for row in self.drawing.rows)
        for symbols in self._legend.assignments():
            unfit = blank_rows and symbols.roles.get(BLANK) == OFF and not self.drawing.array
            if "".join(symbols.rows).strip() and not unfit:
                for position, guesses in arrangements(symbols.rows, self.sheet, self.hints):
                    yield Candidate(position, symbols.roles, symbols.guesses + guesses)


def choose(offered: Iterable[Division], hints: Hints) -> tuple[Case, list[str]]:
    """The case that is wanted, from whichever division of the text makes most sense.

    With it come the remarks on that division.
    """
    scored = []
    for division in offered:
        cases = cases_in(division.drawings, hints)
        costs = [case.cost for case in cases[:_SAMPLED_CASES]]
        wanted = 1 < (hints.case or 1) <= len(cases)
        scored.append((not wanted, sense.division_cost(division.guesses, costs), division, cases))
    scored.sort(key=lambda each: each[:2])
    _, least, division, cases = scored[0]
    case = cases[hints.choose_case(len(cases), division.detail)].settled_by(cases[:_SAMPLED_CASES])
    rivals = [(least, division.guesses)]
    for _, cost, other, (rival, *more) in scored[1:] if len(cases) == 1 else ():
        if (
            not more
            and rival.cost is not None
            and rival.best.position.rows != case.best.position.rows
        ):
            rivals.append((cost, other.guesses))
    if question := sense.question(rivals, "") or case.question:
        raise InputError(question)
    # A line that was nearly taken for a count is worth a word too.
    near = [g for cost, guesses in rivals[1:] if cost < least + 2 * sense.PLAINLY for g in guesses]
    told = [guess.remark for guess in division.guesses] + [guess.otherwise for guess in near]
    return case, told


def cases_in(drawings: list[Drawing], hints: Hints) -> list[Case]:
    roles = [drawing.label and label_role(drawing.label) for drawing in drawings]
    if len(roles) == 2 and roles[0] == "goal" != roles[1]:
        drawings, roles = drawings[::-1], roles[::-1]
    pairs: list[list[Drawing]] = []
    for drawing, role in zip(drawings, roles, strict=True):
        if role == "goal" and pairs and len(pairs[-1]) == 1:
            pairs[-1].append(drawing)
        else:
            pairs.append([drawing])
    return [Case(start, finish[0] if finish else None, hints) for start, *finish in pairs]
