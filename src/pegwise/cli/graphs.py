"""`pegwise graphs`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from functools import lru_cache

from pegwise.cli import options
from pegwise.cli.output import Exit, complain, print_json, print_lines, write
from pegwise.cli.progress import ProgressLine
from pegwise.core.budget import LimitReached, Progress
from pegwise.core.errors import InputError
from pegwise.core.result import Interrupted
from pegwise.core.wording import plural
from pegwise.topics.graphs.census import SECONDS_A_GRAPH, GraphCensus, GraphVerdict, graph_census

_HEADER = "graph6,vertices,solvable,freely_solvable,vacancies,undecided\n"
_WORDS = {True: "true", False: "false", None: "unknown"}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="graph6 or sparse6, a graph a line; - for standard input"
    )
    parser.add_argument("--csv", action="store_true", help="print CSV, a row for each graph")
    parser.add_argument(
        "--graph-time-limit",
        metavar="SECONDS",
        type=options.seconds_in,
        default=SECONDS_A_GRAPH,
        help=f"for one graph, which is then unknown; default: {SECONDS_A_GRAPH:g}",
    )
    options.add_output(parser, unanswered=dict.fromkeys(("graphs", "solvable", "freely_solvable")))
    options.add_budget(parser, seconds=None)


def run(args: Namespace) -> int:
    if args.csv and args.json:
        raise InputError("give --csv or --json, not both")
    found = _census(args)
    if args.json:
        print_json(found.to_json())
    elif not args.csv:
        print_lines(_table(found))
    if found.limit:
        done = f"it ended after {plural(found.graphs, 'graph')}"
        complain(f"{LimitReached(found.limit)}; {done}", Exit.UNKNOWN)
    return Exit.UNKNOWN if found.limit or found.unknown else Exit.DONE


def _census(args: Namespace) -> GraphCensus:
    """Rows are printed whenever there is progress, and before any error."""
    rows: list[str] = []
    header = [_HEADER] * args.csv

    def flush() -> None:
        if rows:
            line.clear()
            text = "".join(header + rows)
            del header[:], rows[:]
            write([text])

    def progress(report: Progress) -> None:
        flush()
        line(report)

    with ProgressLine(args.quiet) as line:
        try:
            found = graph_census(
                args.file,
                each=(lambda verdict: rows.append(_row(verdict))) if args.csv else None,
                seconds_a_graph=args.graph_time_limit,
                budget=args.budget,
                progress=progress,
            )
        except Interrupted as interruption:
            args.interrupted, found = True, interruption.result
        finally:
            flush()
    write(header)
    return found


def _row(verdict: GraphVerdict) -> str:
    # A spreadsheet would take one graph for a formula, and another for a truth value.
    code = verdict.graph6
    mistaken = code == "@" or (len(code) == 5 and code.upper() == "FALSE")
    return f"{'graph6:' * mistaken}{code},{_cells(*verdict[2:])}\n"


@lru_cache(maxsize=4096)
def _cells(order: int, solvable: bool | None, freely: bool | None, *holes: tuple[int, ...]) -> str:
    lists = (" ".join(map(str, vertices)) for vertices in holes)
    return ",".join([str(order), _WORDS[solvable], _WORDS[freely], *lists])


def _table(found: GraphCensus) -> Iterator[str]:
    if len(found.by_vertices) > 1:
        titles = ["vertices", "graphs", "solvable", "freely solvable"]
        rows = [titles + ["unknown"] * bool(found.unknown)]
        rows += ([f"{n:,}" for n in (order, *row)] for order, row in found.by_vertices.items())
        widths = [max(map(len, column)) for column in zip(*rows, strict=False)]
        yield from ("  ".join(map(str.rjust, row, widths)) for row in rows)
        yield ""
    unknown = f"; {found.unknown:,} not fully decided" * bool(found.unknown)
    solvable = f"{found.solvable:,} solvable, {found.freely_solvable:,} freely solvable"
    yield f"{plural(found.graphs, 'graph')}: {solvable}{unknown}."
