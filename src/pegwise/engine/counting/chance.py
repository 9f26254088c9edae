"""The exact chance of winning when each jump is drawn at random from the legal ones."""

from __future__ import annotations

from fractions import Fraction
from math import lcm

from pegwise.engine.counting.layers import Games, in_limbs, number
from pegwise.engine.counting.levels import HeldLevel, won_at


def chance_of_winning(games: Games) -> Fraction:
    """A layer's chances share a denominator, which each jump multiplies by what divides evenly."""
    if games.most_jumps < 0:
        return Fraction(0)
    games.prune()
    kernel, ends = games.kernel, [sorted(end) for end in games.ends]
    layer, made, whole, chance = games.first_layer(), 0, 1, Fraction(0)
    while layer:
        won = Fraction(won_at(games, HeldLevel(layer, ends), made), whole)
        chance = won if games.goal.minimises else chance + won
        if made == games.most_jumps:
            break
        made += 1
        kernel.poll.stage = f"playing at random, jump {made:,} of at most {games.most_jumps:,}"
        branchings = layer.branchings()
        common = lcm(*filter(None, branchings))
        shares = [
            in_limbs(common // k if k in branchings else 0) for k in range(1, branchings[-1] + 1)
        ]
        limbs = len(in_limbs(number(layer.total()) * common))
        layer, whole = games.advance(layer, limbs, [[0], *shares]), whole * common
    return chance
