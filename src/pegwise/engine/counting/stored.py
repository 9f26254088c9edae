"""A count on disk: its folder and its method; and for levels, what to make and what to keep."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from tempfile import TemporaryDirectory

from pegwise.core.budget import Clock, LimitReached
from pegwise.engine.counting.bitmaps import Tiles
from pegwise.engine.counting.files import Sharding, Sums
from pegwise.engine.counting.keys import MOST_SHARDS, chosen_key, key_for_tiles
from pegwise.engine.counting.layers import Games
from pegwise.engine.counting.levels import Totals
from pegwise.engine.counting.shards import LevelJob, Step, make_shard, meet_shard
from pegwise.engine.counting.slabs import SlabJob
from pegwise.engine.counting.steps import Steps
from pegwise.engine.counting.waves import StoredBitmaps
from pegwise.engine.jobs.cluster import workers
from pegwise.engine.jobs.folder import Note, work_folder
from pegwise.engine.jobs.pool import threads
from pegwise.engine.search.kernel import memory_limited

_SHARD_POSITIONS = 400_000  # few enough for the processor's cache, and enough to repay a task


class StoredLevel:
    """A finished level, which answers from its sums."""

    def __init__(self, sharding: Sharding, sums: Sums, owner: StoredGames) -> None:
        self.sharding, self._sums, self._owner = sharding, sums, owner

    def __len__(self) -> int:
        return self._sums["size"]

    def positions(self) -> int:
        return self._sums["positions"]

    def games(self, kind: Totals) -> int:
        return self._sums[kind]

    def games_with_complements(self, other: StoredLevel) -> int:
        return self._owner.meeting(self.sharding, other.sharding)


class StoredGames:
    """Gives the levels that `Games` would, keeping only three on disk unless all are needed."""

    def __init__(self, games: Games, job: LevelJob, steps: Steps) -> None:
        self._games, self._job, self._steps = games, job, steps

    def levels(self, *, counted: bool, kept: bool = False) -> Iterator[StoredLevel]:
        games, sizes = self._games, [1, 1]
        before: StoredLevel | None = None
        for made in range(games.most_jumps + 1):
            expected = sizes[-1] ** 2 // sizes[-2]
            shards = min(1 << (expected // _SHARD_POSITIONS).bit_length(), MOST_SHARDS)
            limbs = games.limbs_after(before.games("total") if before else 0) if counted else 0
            level = Sharding(f"level-{made}", shards, limbs)
            spent = [] if kept else [f"level-{made - 2}"]
            step = Step(expected // shards, before.sharding if before else None)
            if not (before := self._level(level, step, spent)):
                return
            sizes.append(len(before))
            yield before

    def winning_levels(self) -> Sequence[StoredLevel]:
        found: list[StoredLevel] = []
        for made, source in reversed(list(enumerate(self.levels(counted=False, kept=True)))):
            reachable = source.sharding
            step = Step(
                len(source) // reachable.shards,
                reachable=reachable,
                after=found[-1].sharding if found else None,
                all_won=self._games.goal.minimises and not found,
            )
            level = Sharding(f"winning-{made}", reachable.shards)
            found.append(self._level(level, step, [f"winning-{made + 2}", f"level-{made + 2}"]))
        return [level for level in reversed(found) if level]

    def meeting(self, level: Sharding, other: Sharding) -> int:
        tasks = [(level, other, index) for index in range(level.shards)]
        sums = self._steps.join(partial(meet_shard, self._job), tasks)
        return sums["total"]

    def _level(self, level: Sharding, step: Step, spent: list[str]) -> StoredLevel:
        level, sums = self._steps.make(level, partial(make_shard, self._job, step), spent)
        return StoredLevel(level, sums, self)


@contextmanager
def stored_count(
    games: Games,
    job: Note,
    work_dir: str | os.PathLike[str] | None,
    cluster: str | None,
    clock: Clock,
    *,
    bitmaps_serve: bool,
) -> Iterator[StoredGames | StoredBitmaps]:
    """A folder keeps to the method that it began with."""
    with ExitStack() as stack:
        place = (
            stack.enter_context(TemporaryDirectory(ignore_cleanup_errors=True))
            if work_dir is None
            else work_dir
        )
        new_plan = partial(_plan, games, clock, bitmaps_serve)
        folder = stack.enter_context(work_folder(place, job, new_plan))
        pool = stack.enter_context(threads(clock) if cluster is None else workers(cluster, clock))
        steps, kernel, plan = Steps(folder, pool, clock), games.kernel, folder.plan
        board = len(kernel.board), kernel.board.jumps, kernel.symmetries
        tables = str(folder.path), folder.seal, *board, plan["key"]
        if "tiles" in plan:
            tiles = Tiles(**plan["tiles"])
            yield StoredBitmaps(SlabJob(*tables, tiles, job["up_to_symmetry"]), steps)
        else:
            ends, pagodas = list(map(sorted, games.ends)), kernel.checked_pagodas(plan["pagodas"])
            level_job = LevelJob(*tables, sorted(games.start), ends, games.target, pagodas)
            yield StoredGames(games, level_job, steps)
        steps.finish()


def _plan(games: Games, clock: Clock, bitmaps_serve: bool) -> Note:
    if bitmaps_serve and games.space and _fill_a_bitmap(games):
        tiles = games.space.tiles
        return {"tiles": vars(tiles), "key": key_for_tiles(tiles)}
    with suppress(LimitReached), memory_limited():
        games.prune(by_bitmap=False)
    clock.check()
    return {"pagodas": games.bounds(), "key": chosen_key(games.kernel, games.start)}


def _fill_a_bitmap(games: Games) -> bool:
    """From a board that is more than half empty, the tiles would hold next to nothing."""
    if 2 * len(games.start) <= len(games.kernel.board):
        return False
    with suppress(LimitReached), memory_limited():
        return not games.are_few()
    games.kernel.poll.clock.check()
    return True
