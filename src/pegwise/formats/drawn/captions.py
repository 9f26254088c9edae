"""The words beside a picture: its grid, its goal, and the notation of its holes."""

from __future__ import annotations

import re
from collections.abc import Mapping

from pegwise.core.board import Board
from pegwise.core.errors import InputError, quoted
from pegwise.core.goals import BARE_GOALS, Finish, Goal, OnePeg, Reach, bare_goal
from pegwise.core.holes import split_holes
from pegwise.core.layout import Grid, grid_named
from pegwise.core.notation import NOTATIONS, notation_named
from pegwise.formats.overrides import in_letters, numbering_of
from pegwise.formats.reading import Hints

Caption = tuple[int, str]
"""A line's number, and its words."""


def unlettered(text: str) -> str:
    """`show` draws marked pegs as capitals, and says so last. The goal names them again."""
    if not (key := re.search(r"^ *Marked pegs: A from .*", text, re.MULTILINE)):
        return text
    picture = re.sub(r"\b[A-Z]{1,2}\b", lambda peg: "o".rjust(len(peg[0])), text[: key.start()])
    return picture + text[key.end() :]


def grid_in(caption: Caption) -> tuple[Grid, int | None]:
    """With the number of holes, if it is given as `show` gives it: `square (33 holes, 32 pegs)`."""
    name, _, counts = caption[1].partition(" (")
    count, _, noun = counts.partition(" ")
    count = count.replace(",", "")[:20]
    holes = int(count) if count.isdecimal() and noun.startswith("hole") else None
    return grid_named(name.split()[0].strip(".,;")), holes


def goal_in(
    captions: Mapping[str, Caption], board: Board, hints: Hints
) -> tuple[Goal | None, str | None, tuple[str, ...]]:
    """The goal as goals describe themselves, or as a bare list of holes; its notation; guesses."""
    written = captions.get("notation", (0, ""))[1].lower()
    name: str | None = written if written in NOTATIONS else None
    if "goal" not in captions:
        return None, name, ()
    line, text = captions["goal"]
    words = text.lower().rstrip(". ")
    if "; marked:" in words:
        return _marked_goal(captions, board, hints)
    if words in ("any", str(OnePeg())):
        return OnePeg(), name, ()
    for key in BARE_GOALS:
        if words.startswith(short := key.replace("_", " ")) and words in (
            short,
            str(bare_goal(key)),
        ):
            return bare_goal(key), name, ()
    reach = words.removeprefix("a peg ").startswith("reach")
    for opening in ("a peg ", "reaches ", "reach ", "one peg on ", "pegs on "):
        words = words.removeprefix(opening)
    if written and not name:
        words = _lettered(words, written, board)
    holes = split_holes(words)
    numbers = [hole for hole in holes if hole.isdecimal()]
    notation, guesses = numbering_of(numbers, board, notation_named(name or hints.notation, board))
    if holes and all(hole.isalnum() and hole[-1].isdigit() for hole in holes):
        holes = [in_letters(hole, notation) for hole in holes]
        if not reach or len(holes) == 1:
            name = notation.name if numbers else name
            return Reach(holes[0]) if reach else Finish(holes), name, guesses
    raise InputError(
        f"line {line}: cannot read the goal {quoted(text)}; "
        "write 'one peg on d4', 'one peg anywhere', 'a peg reaches d1', 'fewest pegs' "
        "or 'most pegs'"
    )


def _marked_goal(
    captions: Mapping[str, Caption], board: Board, hints: Hints
) -> tuple[Goal | None, str | None, tuple[str, ...]]:
    """As `one peg on d4; marked: d2, d6 to d4`."""
    from pegwise.core.marks import Marked

    def read(words: str) -> tuple[Goal | None, str | None, tuple[str, ...]]:
        return goal_in({**captions, "goal": (line, words)}, board, hints)

    def hole(word: str) -> str:
        goal = read(f"reach {word}")[0]
        return min(goal.needs) if goal else word

    line, text = captions["goal"]
    end, _, listed = text.lower().rstrip(". ").partition("; marked:")
    listed, _, taken = listed.partition("one taken on ")
    pairs = [mark.split(" to ") for mark in listed.split(",") if mark.strip()]
    goal, name, guesses = read("any" if end.startswith("only the marked") else end)
    if not (goal and goal.pegs_left):
        raise InputError(f"line {line}: marked pegs go with a finish, and with no other goal")
    marks = [":".join(map(hole, pair)) for pair in pairs]
    return Marked(marks, goal.final, hole(taken) if taken else None), name, guesses


def _lettered(words: str, name: str, board: Board) -> str:
    """For an answer that was given back in a numbering that has no option of its own."""
    from pegwise.core.numberings import all_numberings

    for notation in all_numberings(board):
        if notation.name == name:
            holes = {notation.label(hole): hole for hole in board.holes}
            return " ".join(holes.get(label, label) for label in words.split(", "))
    return words
