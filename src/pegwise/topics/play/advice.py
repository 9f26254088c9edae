"""What the coach says of a game under way."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from pegwise.core.budget import Limit
from pegwise.core.moves import Move, count_jumps, each_jump
from pegwise.core.puzzle import FORMAT
from pegwise.core.record import Record
from pegwise.core.result import Result


class Advice(Record):
    """`winnable` is None if that is not known. `result` is for the position reached.

    Where the goal is the fewest pegs, or the most, to win is to do as well as the start allows.
    """

    winnable: bool | None
    result: Result

    @property
    def hint(self) -> Move | None:
        """The next jump of the best game known."""
        moves = self.result.moves
        return each_jump(moves[:1])[0] if moves else None

    def to_json(self) -> dict[str, Any]:
        """The result's JSON, with `winnable` and `hint`."""
        hint = self.hint and str(self.hint)
        return {**self.result.to_json(), "winnable": self.winnable, "hint": hint}


class Review(Record):
    """A game could be won after `won_after` jumps, by `better`, and not after `lost_after`.

    Either is None if there is no such moment, or none is known. Where they are one apart,
    jump number `lost_after` is the mistake.
    """

    won_after: int | None
    lost_after: int | None
    better: Move | None

    def to_json(self) -> dict[str, Any]:
        """Its fields, with `better` as text."""
        moments = {"won_after": self.won_after, "lost_after": self.lost_after}
        return {"format": FORMAT, **moments, "better": self.better and str(self.better)}


class Hint(Record):
    """All that the coach can say of one position.

    `jumps` says of each legal jump whether it keeps the game winnable, or None if that is not
    known. `fewest` is the game found that leaves the fewest pegs. If the game is lost, `review`
    says where. `limit` names what left any of this open.
    """

    advice: Advice
    jumps: Mapping[Move, bool | None]
    fewest: Result
    review: Review | None = None
    limit: Limit | None = None

    @property
    def winnable(self) -> bool | None:
        """Whether the goal can still be met; None if that is not known."""
        return self.advice.winnable

    @property
    def hint(self) -> Move | None:
        """The jump to play, if the game can be won and is not over."""
        return self.advice.hint if self.winnable is not False else None

    @property
    def fewest_pegs(self) -> int | None:
        """The fewest pegs that can still be left; None if that is not proved."""
        left = len(self.fewest.puzzle.start) - count_jumps(self.fewest.moves)
        return left if self.fewest.optimal else None

    def to_json(self) -> dict[str, Any]:
        """What `pegwise hint --json` prints."""
        return {
            **self.advice.to_json(),
            "hint": self.hint and str(self.hint),
            "jumps": {str(jump): wins for jump, wins in self.jumps.items()},
            "fewest_pegs": self.fewest_pegs,
            "fewest_pegs_game": [str(move) for move in self.fewest.moves],
            "lost_after": self.review and self.review.lost_after,
            "limit": self.limit,
        }
