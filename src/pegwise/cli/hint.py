"""`pegwise hint`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from pegwise.cli import options
from pegwise.cli.output import TRUTH_CODES, exit_code, print_json, print_lines, wants_colour
from pegwise.cli.progress import best_effort
from pegwise.core.budget import LimitReached
from pegwise.core.moves import count_jumps, each_jump
from pegwise.core.wording import plural
from pegwise.formats.overrides import Setup
from pegwise.render.answers import verdict_lines
from pegwise.render.boards import MAX_DRAWN_HOLES, draw_puzzle, wrapped
from pegwise.topics.play.advice import Hint
from pegwise.topics.play.coach import HINT_SECONDS, Coach

_GROUPS = {True: "Jumps that win", False: "Jumps that lose", None: "Not known yet"}
_LISTED_JUMPS = 60


def add_arguments(parser: ArgumentParser) -> None:
    options.add_output(parser, unanswered={"winnable": None})
    options.add_puzzle(parser, moves="the moves made so far")
    options.add_budget(parser, HINT_SECONDS)


def run(args: Namespace) -> int:
    setup = options.setup_from(args)
    position, notation, colour = setup.position(), setup.notation, wants_colour(args)
    found = best_effort(args, Coach(setup.opening).hint, setup.moves)
    if args.json:
        print_json(found.to_json())
    else:
        start = draw_puzzle(position, colour=colour, most_holes=MAX_DRAWN_HOLES, notation=notation)
        verdict, reason = _verdict(found)
        lines = [start, "", *verdict_lines(verdict, notation.rewrite(reason), colour)]
        if remarks := list(_remarks(found, setup)):
            lines += ["", *(row for text in remarks for row in wrapped(notation.rewrite(text)))]
        print_lines(lines)
    return exit_code(TRUTH_CODES[found.winnable], found.limit)


def _verdict(found: Hint) -> tuple[str, str]:
    result = found.advice.result
    if found.winnable is None:
        cause = str(LimitReached(found.limit or "time"))
        return "Not known yet", f"{cause.capitalize()}."
    if not found.winnable:
        better = result.puzzle.goal._good[1].title()
        lost = result.reason if result.proof else f"{better} pegs could be left from the start."
        return "You can no longer win" if found.review else "You cannot win", lost
    if not found.hint:
        return "You have won", "This position meets the goal."
    return "You can still win", f"Play {found.hint}."


def _remarks(found: Hint, setup: Setup) -> Iterator[str]:
    for verdict, title in _GROUPS.items() if found.winnable else ():
        if jumps := [str(jump) for jump, wins in found.jumps.items() if wins is verdict]:
            more = f" and {len(jumps) - _LISTED_JUMPS:,} more" * (len(jumps) > _LISTED_JUMPS)
            yield f"{title}: {', '.join(jumps[:_LISTED_JUMPS])}{more}."
    review, best = found.review, found.fewest
    if setup.opening.goal.optimises:
        best = found.advice.result
    if review and review.lost_after == 0:
        yield "It could not be won from the start."
    elif review and review.lost_after and review.won_after == review.lost_after - 1:
        mistake = each_jump(setup.moves)[review.won_after]
        better = f"; {review.better} would have won" if review.better else ""
        yield f"It was lost by jump {review.lost_after}, {mistake}{better}."
    if not found.winnable and best.moves:
        pegs = plural(len(best.puzzle.start) - count_jumps(best.moves), "peg")
        game = "The best that is left" if best.optimal else "The best game found"
        yield f"{game} ends with {pegs}: play {each_jump(best.moves[:1])[0]}."
