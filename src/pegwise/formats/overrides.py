"""What a user lays over a puzzle: another start or goal, and moves already made.

All the holes of one command are in one notation, so the moves may settle what `--vacate 4` means.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from typing import TYPE_CHECKING

from pegwise.core.board import Board, listed_holes
from pegwise.core.errors import IllegalMoveError, InputError
from pegwise.core.goals import BARE_GOALS, Finish, OnePeg, Reach, bare_goal
from pegwise.core.holes import Holes, split_holes
from pegwise.core.moves import Move
from pegwise.core.notation import LETTERS, Notation, notation_named
from pegwise.core.puzzle import Puzzle
from pegwise.core.quoting import unquoted, written
from pegwise.core.record import Record
from pegwise.formats.reading import Reading, blaming

if TYPE_CHECKING:
    from pegwise.core.marks import Marks


class Setup(Record):
    """A puzzle and the moves made in it. Numbers were `typed` in one notation, and the answer is
    wanted in `notation`."""

    opening: Puzzle
    moves: tuple[Move, ...] = ()
    typed: Notation = LETTERS
    notation: Notation = LETTERS
    guesses: tuple[str, ...] = ()

    def position(self) -> Puzzle:
        """The puzzle that starts where the moves lead."""
        if not self.moves:
            return self.opening
        try:
            return self.opening.after(self.moves)
        except IllegalMoveError as error:
            read = "".join(f" ({guess})" for guess in self.guesses[-1:] if self.typed.numeric)
            raise InputError(f"--moves: {self.notation.rewrite(str(error))}{read}") from None


class Overrides(Record):
    """The options as typed. `others` has any more holes that the command names.

    `moves_place` is where the moves came from, for messages.
    """

    vacate: Holes | None = None
    pegs: Holes | None = None
    finish: Holes | None = None
    reach: str | None = None
    bare_goals: Sequence[str] = ()
    moves: str | None = None
    notation: str | None = None
    others: tuple[str, ...] = ()
    moves_place: str = "--moves"
    marks: Marks | None = None

    def _validate(self) -> None:
        if self.vacate is not None and self.pegs is not None:
            raise InputError("give --vacate or --pegs, not both")
        others = (self.reach is not None) + len(self.bare_goals)
        if (self.finish is not None) + others > 1:
            *flags, last = (f"--{n.replace('_', '-')}" for n in ("finish", "reach", *BARE_GOALS))
            raise InputError(f"give only one of {', '.join(flags)} and {last}")
        if self.marks is not None:
            from pegwise.core.marks import mark_pairs

            if others:
                raise InputError("--mark goes with --finish, and with no other goal")
            with blaming("--mark"):
                self._set("_marks", mark_pairs(self.marks))
        for name in ("vacate", "pegs", "finish"):  # they are read once for each notation tried
            if not isinstance(holes := getattr(self, name), str | None):
                self._set(name, split_holes(holes))

    @property
    def _marked(self) -> list[tuple[str, str | None]]:
        return list(vars(self).get("_marks", ()))

    @property
    def moves_the_start(self) -> bool:
        return self.vacate is not None or self.pegs is not None

    def apply(self, reading: Reading) -> Setup:
        puzzle, guesses = reading.puzzle, reading.guesses
        name = self.notation or reading.notation
        named = notation_named(name, puzzle.board)
        marked = [hole or "" for pair in self._marked for hole in pair]
        lists = (self.vacate, self.pegs, self.finish, [self.reach or ""], marked, self.others)
        words = (word for holes in lists for word in _words(holes or (), puzzle.board))
        numbers = [word for word in words if _is_number(word)]
        moves: tuple[Move, ...] = ()
        typed = LETTERS
        if self.moves is not None:
            moves, typed, guessed = self._read_moves(puzzle, named, numbers)
            guesses += guessed
        single = typed  # pairs in the moves say nothing about the single numbers elsewhere
        if numbers and (typed.paired or not typed.numeric):
            single, guessed = numbering_of(numbers, puzzle.board, named)
            guesses += guessed
        answer = named if self.notation or not single.numeric else single
        return Setup(self._puzzle(puzzle, single), moves, single, answer, guesses)

    def _read_moves(
        self, puzzle: Puzzle, named: Notation, numbers: list[str]
    ) -> tuple[tuple[Move, ...], Notation, tuple[str, ...]]:
        from pegwise.formats.moves import numberings, read_moves

        usual, said = numbering_of(numbers, puzzle.board, named)

        @cache
        def puzzle_in(notation: Notation) -> Puzzle | None:
            if not numbers or notation.paired or not notation.numeric:
                return self._puzzle(puzzle, usual) if notation is usual else puzzle_in(usual)
            return self._puzzle(puzzle, notation)

        notations = [
            each for each in numberings(puzzle.board, named) if each.paired or _has(each, numbers)
        ]
        puzzle_in(usual)  # a fault in the other options is theirs, not the moves'
        with blaming(self.moves_place):
            found = read_moves(self.moves or "", puzzle.board, notations, puzzle_in)
        # The other options may have ruled out reading order from 1 before the moves were read.
        unsaid = said if found.notation.name == usual.name != "numbers" else ()
        return found.moves, found.notation, tuple(dict.fromkeys(found.guesses + unsaid))

    def _puzzle(self, puzzle: Puzzle, notation: Notation) -> Puzzle:
        board, start = puzzle.board, puzzle.start

        def holes(option: str, words: Holes) -> frozenset[str]:
            with blaming(option):
                return board.position(
                    [hole_meant(w, board, notation) for w in _words(words, board)]
                )

        if self.vacate is not None:
            start = frozenset(board.holes) - holes("--vacate", self.vacate)
        elif self.pegs is not None:
            start = holes("--pegs", self.pegs)
        goal = bare_goal(self.bare_goals[0]) if self.bare_goals else puzzle.goal
        last = _words(self.finish or (), board)
        if [word.lower() for word in last] == ["any"] and last[0] not in board:
            goal = OnePeg()
        elif self.finish is not None:
            pegs = holes("--finish", self.finish)
            with blaming("--finish"):
                goal = Finish(pegs)._on(board, start)
        elif self.reach is not None:
            goal = Reach(*holes("--reach", [self.reach]))
        if self.marks is None:
            return Puzzle(board, start, goal)
        from pegwise.core.marks import Marked

        pairs = [[min(holes("--mark", [h])) for h in pair if h] for pair in self._marked]
        words = [":".join(map(written, pair)) for pair in pairs]
        ends = {hole for pair in pairs for hole in pair[1:]}
        finish = goal.final
        if self.finish is None and finish and not (ends <= finish and len(words) <= len(finish)):
            finish = None  # the source's own has no room for them
        with blaming("--mark"):
            return Puzzle(board, start, Marked(words, finish))


def numbering_of(
    numbers: list[str], board: Board, named: Notation = LETTERS
) -> tuple[Notation, tuple[str, ...]]:
    """The notation that is named, or else the likeliest that has all the numbers, and a remark."""
    if named.numeric or not numbers:
        return named, ()
    from pegwise.core.numberings import usual_numberings

    counted, *others = usual_numberings(board) or [named]
    fitting = [notation for notation in others if _has(notation, numbers)]
    if fitting and not _has(counted, numbers):
        return fitting[0], (f"holes were read as {fitting[0].description}",)
    if any(notation.name == "bergholt" for notation in fitting):
        return counted, (f"holes were read as {counted.description}, not as --notation bergholt",)
    return counted, ()


def hole_meant(word: str, board: Board, notation: Notation) -> str:
    """A number is read in the notation. With none, or if that has no such, it may be a name."""
    if not notation.numeric or (
        word in board and not (_is_number(word) and _has(notation, [word]))
    ):
        return word
    return in_letters(word, notation)


def _words(holes: Holes, board: Board) -> list[str]:
    return [
        word if word in board else unquoted(word.strip()) for word in listed_holes(board, holes)
    ]


def in_letters(word: str, notation: Notation) -> str:
    if not _is_number(word):
        return word
    if (hole := notation.hole((int(word),))) is None:
        raise InputError(f"there is no hole {word} among the {notation.description}")
    return hole


def _is_number(word: str) -> bool:
    return word.isascii() and word.isdigit() and len(word) < 10


def _has(notation: Notation, numbers: Iterable[str]) -> bool:
    return all(notation.hole((int(number),)) for number in numbers)
