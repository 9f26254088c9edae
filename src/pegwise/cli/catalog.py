"""`pegwise catalog`."""

import csv
import io
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterator
from typing import get_args

from pegwise.cli import options
from pegwise.cli.output import Exit, draw, print_json, print_lines, write
from pegwise.cli.progress import best_effort
from pegwise.core.errors import InputError
from pegwise.core.notation import Notation
from pegwise.core.result import Status
from pegwise.core.wording import plural
from pegwise.solving.catalog import Catalog, Problem, catalog


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--shortest", action="store_true", help="find the fewest moves for each")
    parser.add_argument("--csv", action="store_true", help="print CSV, a row for each problem")
    options.add_output(parser, drawing=True, unanswered={"problems": None})
    options.add_board(parser)
    options.add_budget(parser)
    options.add_job(parser)


def run(args: Namespace) -> int:
    if args.csv and args.json:
        raise InputError("give --csv or --json, not both")
    setup = options.setup_from(args)
    job = {"work_dir": args.work_dir, "cluster": args.cluster}
    found = best_effort(args, catalog, setup.opening.board, shortest=args.shortest, **job)
    if args.json:
        print_json(found.to_json())
    elif args.csv:
        _print_csv(found, setup.notation)
    else:
        print_lines(_table(found, setup.notation))
    draw(args, found, setup.notation)
    causes = {p.result.limit for p in found.problems if p.result.status == "unknown"}
    return Exit.BUG if "bug" in causes else Exit.UNKNOWN if causes else Exit.DONE


def _print_csv(found: Catalog, notation: Notation) -> None:
    writer = csv.writer(text := io.StringIO(), lineterminator="\n")
    header = "vacate finish status proof move_count optimal lower_bound moves"
    writer.writerow(header.split())
    for problem in found.problems:
        result = problem.result
        count = len(result.moves) if result.status == "solved" else None
        verdict = [result.status, result.proof and result.proof.kind]
        length = [count, str(result.optimal).lower(), result.lower_bound]
        holes = map(notation.label, (problem.vacate, problem.finish))
        writer.writerow([*holes, *verdict, *length, " ".join(map(notation.move, result.moves))])
    write([text.getvalue()])


def _table(found: Catalog, notation: Notation) -> Iterator[str]:
    """Most problems fall to the rule of three; they get one line between them."""
    listed = [p for p in found.problems if _remark(p) != "rule-of-three"]
    if listed:
        names = (hole for problem in listed for hole in (problem.vacate, problem.finish))
        room = max(6, *(len(notation.label(hole)) for hole in names)) + 2
        yield f"{'vacate':{room}}{'finish':{room}}verdict"
        for problem in listed:
            vacate, finish = map(notation.label, (problem.vacate, problem.finish))
            yield f"{vacate:{room}}{finish:{room}}{problem.result.status:12}{_remark(problem)}"
        yield ""
    counts = Counter(problem.result.status for problem in found.problems)
    tally = ", ".join(f"{counts[status]:,} {status}" for status in get_args(Status))
    yield f"{plural(len(found.problems), 'problem')} up to symmetry: {tally}."
    if hidden := len(found.problems) - len(listed):
        yield f"The {hidden:,} that the rule of three refutes are listed by --csv and --json."


def _remark(problem: Problem) -> str:
    result = problem.result
    if result.status != "solved":
        cause = result.limit if result.limit in ("bug", "interrupt") else f"{result.limit} limit"
        return result.proof.kind if result.proof else cause
    moves = plural(len(result.moves), "move")
    if not result.shortest:
        return moves
    return f"{moves}, the fewest" if result.optimal else f"{moves}, at least {result.lower_bound}"
