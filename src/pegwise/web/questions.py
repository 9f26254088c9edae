"""What the page can ask. Each question is a JSON object, and so is its answer.

Nothing here opens a file by a name that came from a request.
"""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from typing import Any

from pegwise.checker.armies.results import whole_scene
from pegwise.core.budget import Budget, Clock, ProgressCallback
from pegwise.core.errors import InputError
from pegwise.core.holes import hole_name
from pegwise.core.moves import Move
from pegwise.core.named import classic_puzzle, is_board_name
from pegwise.core.puzzle import Puzzle
from pegwise.formats.documents import field_in, puzzle_in
from pegwise.formats.moves import read_move_strings
from pegwise.formats.readers import read
from pegwise.formats.reading import Hints, Reading
from pegwise.formats.rivals import rivals
from pegwise.render.boards import extent
from pegwise.render.browser.fields import drawing, shown
from pegwise.render.exhibits import exhibits
from pegwise.topics.armies.find import find_army
from pegwise.topics.armies.reading import named_desert
from pegwise.topics.armies.wording import army_sentence
from pegwise.topics.duotaire.game import DuotaireEngine, chosen_turn
from pegwise.topics.play.coach import Coach
from pegwise.topics.play.generate import generate
from pegwise.topics.play.rating import rating_sentence
from pegwise.web.wording import without_flags

Json = dict[str, Any]

MAX_PAGE_HOLES, MAX_PAGE_SIDE = 2500, 100
MAX_PAGE_BYTES = 128 << 10  # of a board's JSON: half of a request, which holds a game as well
_READINGS = 6  # as many as fit on a screen
_MAX_DESERT_SIZE = 21
_SECONDS = 5.0


def playable(puzzle: Puzzle) -> Puzzle:
    board = puzzle.board
    if len(board) > MAX_PAGE_HOLES or (board.layout and extent(board) > MAX_PAGE_SIDE):
        raise InputError(
            f"the page takes at most {MAX_PAGE_HOLES:,} holes, "
            f"within {MAX_PAGE_SIDE} rows and columns"
        )
    if not board.layout and len(json.dumps(board.to_json())) > MAX_PAGE_BYTES:
        raise InputError(
            f"this board has {len(board.jumps):,} jumps; off the grids the page takes as many as "
            f"{MAX_PAGE_BYTES >> 10} KiB of JSON hold, which is some 5,000"
        )
    drawing(board)  # which refuses one that cannot be laid out
    return puzzle


def _drawn(puzzle: Puzzle) -> Json:
    return {"puzzle": playable(puzzle).to_json(), "drawing": drawing(puzzle.board)}


class Question:
    """A request's fields, and its budget: the `seconds` that it asks for, within the server's."""

    def __init__(self, fields: Json, most: Budget, progress: ProgressCallback) -> None:
        self._fields = fields
        asked = Budget(self.field("seconds", float, _SECONDS)).time_limit or _SECONDS
        seconds = min(asked, most.time_limit or asked, 86400)
        budget = Budget(seconds, most.memory_limit, most.threads)
        self.limits: dict[str, Any] = {"budget": budget, "progress": progress}

    def field(self, name: str, kind: type, default: Any = None) -> Any:
        return field_in(self._fields, name, kind, default)

    def puzzle(self) -> Puzzle:
        return playable(puzzle_in({"puzzle": self.field("puzzle", dict)}))

    def game(self) -> tuple[Coach, tuple[Move, ...]]:
        puzzle = self.puzzle()
        return _coach(puzzle), read_move_strings(self.field("moves", list, []), puzzle.board)


_coach = lru_cache(maxsize=3)(Coach)


def _read(question: Question) -> Json:
    text = question.field("text", str, "")
    if is_board_name(text) and "\n" not in text.strip():
        reading = Reading(classic_puzzle(text, MAX_PAGE_HOLES))
    else:
        reading = read(text, Hints(case=question.field("case", int)))
    return {**_drawn(reading.puzzle), "guesses": list(map(without_flags, reading.guesses))}


def _readings(question: Question) -> Json:
    skip, clock = question.field("skip", int, 0), Clock(**question.limits)
    if not 0 <= skip <= MAX_PAGE_BYTES:
        raise InputError(f'"skip" must be from 0 to {MAX_PAGE_BYTES:,}')

    def fitting() -> Iterator[Json]:
        for puzzle, words in rivals(question.field("text", str, "")):
            clock.check()
            clock.report("reading")
            with suppress(InputError):
                yield {**_drawn(puzzle), "words": words}

    found = list(islice(fitting(), skip, skip + _READINGS + 1))
    return {"readings": found[:_READINGS], "more": len(found) > _READINGS}


def _layout(question: Question) -> Json:
    return {"drawing": drawing(question.puzzle().board)}


def _prepare(question: Question) -> Json:
    return {"prepared": _coach(question.puzzle()).prepare(**question.limits)}


def _advise(question: Question) -> Json:
    coach, moves = question.game()
    advice = coach.advise(moves, certify=question.field("certify", bool, False), **question.limits)
    puzzle, proof = advice.result.puzzle, advice.result.proof
    listed = [
        {"notes": each.notes, "labels": dict(each.labels), "colours": dict(each.colours)}
        for each in (exhibits(puzzle, proof) if proof else [])
    ]
    return {**advice.to_json(), "exhibits": listed, "shown": proof and shown(puzzle, proof)}


def _judge(question: Question) -> Json:
    coach, moves = question.game()
    asked = question.field("jumps", list)
    jumps = None if asked is None else read_move_strings(asked, coach.puzzle.board)
    verdicts = coach.judge(moves, jumps, **question.limits)
    return {"jumps": {str(jump): wins for jump, wins in verdicts.items()}}


def _review(question: Question) -> Json:
    coach, moves = question.game()
    return coach.review(moves, **question.limits).to_json()


def _generate(question: Question) -> Json:
    made = generate(
        question.puzzle().board if question.field("puzzle", dict) is not None else None,
        seed=question.field("seed", int),
        difficulty=question.field("difficulty", str),
        **question.limits,
    )
    return {**made.to_json(), **_drawn(made.puzzle), "reason": rating_sentence(made.rating)}


def _duotaire(question: Question) -> Json:
    position, multihop = question.puzzle(), question.field("multihop", bool, False)
    engine = DuotaireEngine(position.board, multihop=multihop, **question.limits)
    found, move = chosen_turn(engine, position.start)
    return {**found.to_json(), "move": move and str(move)}


def _army(question: Question) -> Json:
    desert = named_desert(*(question.field(name, str, "") for name in ("desert", "board", "grid")))
    if desert.size > _MAX_DESERT_SIZE:
        raise InputError(f"the page takes deserts of a size up to {_MAX_DESERT_SIZE}")
    army = find_army(desert, enough=question.field("enough", int, 0), **question.limits)
    puzzle, moves, sand = whole_scene(army)
    scene = {"puzzle": puzzle.to_json(), "moves": [str(move) for move in moves]}
    sandy = [hole_name(*cell) for cell in sand]
    return {**army.to_json(), **scene, "sand": sandy, "reason": army_sentence(army)}


QUESTIONS: dict[str, Callable[[Question], Json]] = {
    "read": _read,
    "readings": _readings,
    "layout": _layout,
    "prepare": _prepare,
    "advise": _advise,
    "judge": _judge,
    "review": _review,
    "generate": _generate,
    "duotaire": _duotaire,
    "army": _army,
}
