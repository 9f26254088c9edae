"""`pegwise count`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from typing import TYPE_CHECKING

from pegwise.cli import options
from pegwise.cli.output import Exit, print_json, print_lines, wants_colour
from pegwise.cli.progress import compute
from pegwise.engine.counting.count import Count, count
from pegwise.render.boards import MAX_DRAWN_HOLES, draw_puzzle

if TYPE_CHECKING:
    from fractions import Fraction

_TITLES = {
    "reachable": "Reachable positions",
    "winning": "Winning positions",
    "solutions": "Solutions",
    "games": "Games played to the end",
    "endings": "Games played to the end",
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--what",
        choices=_TITLES,
        default="reachable",
        metavar="WHAT",
        help="reachable (the default) or winning positions, solutions, games, or their endings",
    )
    parser.add_argument("--up-to-symmetry", action="store_true", help="count mirror images once")
    options.add_output(parser, unanswered={"total": None})
    options.add_puzzle(parser)
    options.add_budget(parser, seconds=None)
    options.add_job(parser)


def run(args: Namespace) -> int:
    setup = options.setup_from(args)
    puzzle = setup.position()
    job = {"work_dir": args.work_dir, "cluster": args.cluster}
    counted = compute(args, count, puzzle, args.what, up_to_symmetry=args.up_to_symmetry, **job)
    if args.json:
        print_json(counted.to_json())
    else:
        picture = draw_puzzle(
            puzzle, colour=wants_colour(args), most_holes=MAX_DRAWN_HOLES, notation=setup.notation
        )
        print_lines([picture, "", *_lines(counted)])
    return Exit.DONE


def _lines(counted: Count) -> Iterator[str]:
    if counted.by_jumps:
        width = max(len(f"{max(counted.by_jumps):,}"), len("positions"))
        yield f"jumps  pegs  {'positions':>{width}}"
        for jumps, positions in enumerate(counted.by_jumps):
            yield f"{jumps:5}  {len(counted.puzzle.start) - jumps:4}  {positions:{width},}"
        yield ""
    if counted.by_pegs_left:
        width = max(len(f"{max(counted.by_pegs_left.values()):,}"), len("games"))
        yield f"pegs left  {'games':>{width}}"
        yield from (f"{pegs:9}  {games:{width},}" for pegs, games in counted.by_pegs_left.items())
        yield ""
    symmetry = " up to symmetry" if counted.up_to_symmetry else ""
    yield f"{_TITLES[counted.what]}{symmetry}: {counted.total:,}"
    if counted.chance is not None:
        yield f"Random jumps {_odds(counted.chance)}."


def _odds(chance: Fraction) -> str:
    from decimal import Decimal

    if chance in (0, 1):
        return f"{'always' if chance else 'never'} meet the goal"
    games = Decimal(chance.denominator) / chance.numerator  # a float would overflow
    once = f"{games:,.0f}" if 10**5 <= games < 10**15 else f"{games:,.6g}"
    exactly = f", a chance of {chance}" if chance.denominator < 10**20 else ""
    return f"meet the goal once in {once} games{exactly}"
