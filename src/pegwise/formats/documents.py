"""JSON: a puzzle, or any output of ours that holds one."""

from __future__ import annotations

import json
import re
from functools import partial
from typing import Any

from pegwise.core.board import Board
from pegwise.core.errors import InputError, quoted
from pegwise.core.goals import BARE_GOALS, Finish, Goal, OnePeg, Reach, bare_goal
from pegwise.core.holes import parse_hole, split_holes
from pegwise.core.layout import grid_named
from pegwise.core.puzzle import FORMAT, Puzzle

_PUZZLE_FIELDS = ("format", "grid", "holes", "jumps", "start", "goal")
_REMARKS = ("name", "title", "comment")
_KINDS = {
    dict: "an object",
    list: "a list",
    str: "text",
    bool: "true or false",
    int: "a whole number",
    float: "a number",
}
_WRAPPING = r"(?m)^[ \t]*(```|//|#).*"  # Markdown fences and comment lines


def is_document(text: str) -> bool:
    """Whether the text is meant as a JSON object, rather than a C array, even if it is broken."""
    opening = re.sub(_WRAPPING, "", text[:10_000])
    return bool(re.match(r"""\s*\{\s*(["']?[^\n,{}]*:|"[^"]*"?\s*$|\}|$)""", opening))


def names_holes(text: str) -> bool:
    """Whether it is meant as our own JSON, sound or not."""
    return bool(re.search(r"""(?i)["']holes["']\s*:\s*\[?\s*["']\s*[a-z]+\d|"custom\"""", text))


def puzzles_in_series(text: str) -> list[Puzzle]:
    """The puzzles of a JSON list of our documents, or of one on each line; else nothing."""
    lines = [line for line in text.split("\n") if line.strip()]
    if len(lines) > 1 and all(line[0] == "{" and names_holes(line) for line in lines):
        return [puzzle_in(read_document(line)) for line in lines]
    if re.match(r"\s*\[\s*\{", text) and names_holes(text):
        documents = read_document(f'{{"all": {text}}}')["all"]
        return [puzzle_in(each if isinstance(each, dict) else {}) for each in documents]
    return []


def read_document(text: str) -> dict[str, Any]:
    """A JSON object in a format that this version knows."""
    text = re.sub(_WRAPPING, "", text)
    try:
        # A custom board's names are keys of its certificates, and their letter case counts.
        exact = '"custom"' in text and bool(re.search(r'"grid"\s*:\s*"custom"', text))
        document = json.loads(text, object_pairs_hook=partial(_object, exact), parse_float=_number)
    except json.JSONDecodeError as error:
        cut = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        cause = "the JSON is cut short" if cut else f"bad JSON: {error.msg}"
        raise InputError(f"line {error.lineno}, column {error.colno}: {cause}") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply") from None
    except InputError:
        raise
    except ValueError:
        raise InputError("the JSON holds a number with too many digits") from None
    if not isinstance(document, dict):
        raise InputError("the JSON must be an object")
    _check_format(document)
    return document


def field_in(document: dict[str, Any], name: str, kind: type, default: Any = None) -> Any:
    """A field of just that kind; a whole number will do for a float."""
    value = document.get(name)
    if value is not None and type(value) is not kind and (type(value), kind) != (int, float):
        raise InputError(f'"{name}" must be {_KINDS[kind]}')
    return default if value is None else value


def puzzle_in(document: dict[str, Any]) -> Puzzle:
    fields = document.get("puzzle", document)
    if not isinstance(fields, dict) or not {"holes", "start"} <= fields.keys():
        raise InputError('the JSON holds no puzzle: an object with "holes" and "start"')
    _check_format(fields)
    strange = fields.keys() - {*_PUZZLE_FIELDS, *_REMARKS}
    if strange and not {"grid", "goal"} <= fields.keys():  # it may be one of those, misspelt
        known = ", ".join(_PUZZLE_FIELDS)
        raise InputError(f"unknown field {quoted(min(strange))}; a puzzle has {known}")
    return Puzzle(board_in(fields), _holes(fields, "start"), _goal(fields.get("goal")))


def board_in(fields: dict[str, Any]) -> Board:
    grid, holes = str(fields.get("grid", "square")).strip(), _holes(fields, "holes")
    jumps = fields.get("jumps")
    if grid.lower() != "custom":
        if jumps is not None and "grid" not in fields:
            raise InputError('"jumps" go with "grid": "custom"')
        return Board((parse_hole(hole.strip()) for hole in holes), grid_named(grid))
    if not (isinstance(jumps, list) and all(isinstance(jump, list) for jump in jumps)):
        raise InputError('a custom board needs "jumps", each as [from, over, to]')
    board = Board.from_jumps(jumps, holes)
    if len(board) > len(set(holes)):
        raise InputError(f'{quoted(board.holes[-1])} is in a jump, but not among the "holes"')
    return board


def _object(exact: bool, pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for name, value in pairs:
        if (name := name if exact else name.strip().lower()) in fields:
            raise InputError(f"the JSON gives {quoted(name)} twice")
        fields[name] = value
    return fields


def _number(text: str) -> int | float:
    """Tools that hold every number as a float write 3 as 3.0."""
    whole = re.fullmatch(r"(-?\d+)\.0+", text)
    return int(whole[1]) if whole else float(text)


def _check_format(fields: dict[str, Any]) -> None:
    version = fields.get("format", FORMAT)
    if version not in (FORMAT, str(FORMAT)):
        raise InputError(
            f"format {quoted(version)} is not known; this pegwise reads format {FORMAT}"
        )


def _holes(fields: dict[str, Any], name: str) -> list[str]:
    holes = fields[name]
    if isinstance(holes, str) or (type(holes) is list and all(type(h) is str for h in holes)):
        return split_holes(holes)
    raise InputError(f'"{name}" must be a list of hole names, as ["c4", "d4"]')


def _goal(goal: Any) -> Goal:
    match goal:
        case {"marks": dict(marks)} if goal.keys() <= {"marks", "finish", "taken"}:
            from pegwise.core.marks import Marked

            if all(to is None or type(to) is str for to in marks.values()):
                finish = _goal({"finish": goal.get("finish", "any")}).final
                return Marked(marks, finish, field_in(goal, "taken", str))
        case dict() if len(goal) != 1:
            pass
        case None:
            return OnePeg()
        case {"finish": str(word)} if word.strip().lower() == "any":
            return OnePeg()
        case {"finish": _}:
            return Finish(_holes(goal, "finish"))
        case {"reach": str(hole)}:
            return Reach(hole)
        case dict() if (name := min(goal)) in BARE_GOALS and goal[name] is True:
            return bare_goal(name)
    bare = " or ".join(f'{{"{name}": true}}' for name in BARE_GOALS)
    raise InputError(
        f'"goal" must be {{"finish": [holes]}}, {{"finish": "any"}}, {{"reach": hole}}, {bare}; '
        'a finish may have "marks": {hole: hole}'
    )
