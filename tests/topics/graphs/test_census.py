"""`pegwise graphs`, against published counts and the naive oracle."""

import csv
import gzip
import io
import random
import shutil
import subprocess
from functools import cache
from itertools import count, islice

import igraph
import pytest

import pegwise as pw
from pegwise import _native, graph_census
from pegwise.core.budget import Clock
from pegwise.topics.graphs.vacancies import solvable_vacancies

import reference
from graph_families import complete, cycle, edges_of, graph6, path, random_graph, random_tree, star

GENG = shutil.which("nauty-geng") or shutil.which("geng")
needs_geng = pytest.mark.skipif(not GENG, reason="nauty's geng is absent")


@cache
def atlas():
    """Every graph on up to 7 vertices, from Read and Wilson's "An Atlas of Graphs"."""
    return [igraph.Graph.Atlas(number) for number in range(1253)]


def code(graph):
    return graph6(graph.vcount(), graph.get_edgelist())


def verdicts(lines, **options):
    found = []
    graph_census(lines, each=found.append, **options)
    return found


def kernel(codes, most_sliced, most_lost=1 << 20):
    control = _native.Control(1 << 30, 2, lambda _: None)
    block = "".join(f"{each}\n" for each in codes).encode()
    kinds, vacancies = _native.solve_graphs(control, block, most_sliced, most_lost)
    masks = memoryview(vacancies).cast("Q")
    solved = [tuple(v for v in range(64) if mask >> v & 1) for mask in masks]
    return [None if kind == 255 else each for kind, each in zip(kinds, solved, strict=True)]


def test_the_connected_graphs_of_beeler_and_gray():
    found = graph_census(code(g) for g in atlas() if g.vcount() >= 4 and g.is_connected())
    assert found.by_vertices == {
        4: (6, 5, 3, 0),
        5: (21, 18, 13, 0),
        6: (112, 107, 103, 0),
        7: (853, 843, 820, 0),
    }
    assert (found.graphs, found.solvable, found.freely_solvable) == (992, 973, 939)


@pytest.mark.parametrize(("family", "least"), [(path, 2), (cycle, 3)])
def test_paths_and_cycles_are_solvable_just_when_even_or_of_three(family, least):
    """Beeler and Hoilman."""
    orders = range(least, 21)
    wanted = [n % 2 == 0 or n == 3 for n in orders]
    assert [v.solvable for v in verdicts(graph6(n, family(n)) for n in orders)] == wanted
    for order, solvable in zip(range(least, 12), wanted, strict=False):
        board = pw.Board.from_graph(family(order))
        good, undecided = solvable_vacancies(board, Clock())
        assert (bool(good), undecided) == (solvable, set())


def test_both_methods_agree_with_the_oracle(each_simd):
    rng = random.Random(0)
    graphs = [(g.vcount(), g.get_edgelist()) for g in atlas()[:209]]
    graphs += [(n, random_graph(rng, n, rng.randint(0, 3))) for n in [7, 8, 9, 10] * 8 + [12]]
    wanted = [reference.solvable_vacancies(*graph) for graph in graphs]
    codes = [graph6(*graph) for graph in graphs]
    assert kernel(codes, 22) == kernel(codes, 0) == wanted
    assert kernel(codes[-2:-1] * 1100, 22) == wanted[-2:-1] * 1100  # several vectors of them


def test_larger_graphs_get_the_same_answers_from_all_three_methods():
    rng = random.Random(1)
    graphs = [(n, random_graph(rng, n, rng.randint(0, 1))) for n in [13, 15, 17] * 14]
    codes = [graph6(*graph) for graph in graphs]
    searched = kernel(codes, 0)
    assert kernel(codes, 22) == searched
    assert {len(each) in (0, graph[0]) for each, graph in zip(searched, graphs, strict=True)} == {
        0,
        1,
    }
    for (order, edges), wanted in list(zip(graphs, searched, strict=True))[:9:3]:
        board = pw.Board.from_graph(edges, range(order))
        assert solvable_vacancies(board, Clock()) == (set(wanted), set())


def test_a_search_that_gives_up_claims_nothing():
    rng = random.Random(2)
    codes = [graph6(11, random_graph(rng, 11, 1)) for _ in range(200)]
    pairs = list(zip(kernel(codes, 0, 150), kernel(codes, 22), strict=True))
    assert {cut is None for cut, _ in pairs} == {True, False}
    assert all(cut in (None, whole) for cut, whole in pairs)


def test_sparse6_and_graphs_past_a_word():
    # As nauty's `copyg -s` writes them: a graph in three pieces, and K4.
    assert kernel([":Fa@x^", ":CcKI"], 22) == [(), (0, 1, 2, 3)]
    bits = "".join("1" if b - a in (1, 2) else "0" for b in range(66) for a in range(b))
    sixes = (bits[k : k + 6].ljust(6, "0") for k in range(0, len(bits), 6))
    large = "~?@A" + "".join(chr(63 + int(six, 2)) for six in sixes)
    found = verdicts(["CF", large, "~?@?" + "~" * 336])
    assert [(v.line, v.vertices, v.freely_solvable) for v in found] == [
        (1, 4, False),
        (2, 66, True),
        (3, 64, True),
    ]


def test_a_graph_that_takes_too_long_is_unknown(cli):
    hard = graph6(62, random_tree(random.Random(3), 62))
    run = cli("graphs - --json --graph-time-limit 1e-9", stdin=f"CU\n{hard}\nCU".encode())
    assert (run.code, run.json["graphs"], run.json["solvable"], run.json["unknown"]) == (3, 3, 2, 1)


def test_a_limit_or_an_interrupt_keeps_the_count_so_far():
    endless = (graph6(5, star(4)) for _ in count())
    found = graph_census(endless, budget=pw.Budget(0.1))
    assert (found.limit, found.graphs > 0, found.solvable) == ("time", True, 0)

    def interrupted():
        yield from ["C~"] * 10_000
        raise KeyboardInterrupt

    with pytest.raises(pw.Interrupted) as stop:
        graph_census(interrupted())
    assert 0 < stop.value.result.graphs == stop.value.result.freely_solvable <= 10_000
    assert stop.value.result.limit == "interrupt"


@pytest.mark.parametrize("encoding", ["ascii", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_files_as_they_are_saved(encoding, end, cli, tmp_path):
    lines = [">>graph6<<CF", "", "# a remark", *["CU "] * 6000, "  C]", graph6(5, complete(5))]
    (file := tmp_path / "graphs.g6").write_bytes(end.join(lines).encode(encoding))
    found = cli("graphs --json", file).json
    assert (found["graphs"], found["solvable"], found["freely_solvable"]) == (6003, 6002, 2)
    assert verdicts(file)[-1].line == len(lines)


def test_csv_has_a_row_a_graph_and_no_formula(cli):
    rows = list(csv.DictReader(io.StringIO(cli("graphs - --csv", stdin=b"@\nCU\nFALSE\n?\n").out)))
    assert [row["graph6"] for row in rows] == ["graph6:@", "CU", "graph6:FALSE", "?"]
    assert list(rows[1].values()) == ["CU", "4", "true", "false", "0 3", ""]
    assert cli("graphs - --csv").out.count("\n") == 1
    assert cli("graphs -").out == "0 graphs: 0 solvable, 0 freely solvable.\n"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"CF\nCU\nD?\n", "line 3: 'D?' is broken: graph6 on 5 vertices has 3 letters, not 2"),
        (b"CF\nC 1\n", "line 2: letter 2 of 'C 1' is ' '"),
        (b"\xff\x00\n", "line 1: letter 1"),
        (b"&BP_\n", "line 1: this is digraph6"),
        (b":An\n:AN\n", "line 2: ':AN': '0' is joined to itself"),
        (b":Ab\n", "is given twice"),
        (gzip.compress(b"CF\n"), "it is compressed"),
        (b"?" * (5 << 20), "a line is longer than the limit"),
    ],
    ids=lambda value: value[:25] if isinstance(value, str) else "",
)
def test_bad_input(data, message, cli):
    run = cli("graphs -", stdin=data)
    assert (run.code, run.out) == (2, "")
    assert run.err.startswith("pegwise: standard input: ")
    assert message in run.err


def geng(order):
    with subprocess.Popen([GENG, "-cq", str(order)], stdout=subprocess.PIPE) as process:
        yield from process.stdout


@needs_geng
@pytest.mark.long
def test_eight_vertices_by_the_oracle():
    found = verdicts(geng(8))
    assert len(found) == 11_117
    for graph in found:
        assert graph.vacancies == reference.solvable_vacancies(8, edges_of(graph.graph6))
    assert graph_census(geng(8)).by_vertices == {8: (11_117, 11_090, 11_020, 0)}


@needs_geng
@pytest.mark.long
@pytest.mark.parametrize(
    ("order", "counts"),
    [(9, (261_080, 260_999, 260_747)), (10, (11_716_571, 11_716_313, 11_715_481))],
)
def test_the_table_in_the_manual_by_search_alone(order, counts):
    """`pegwise graphs` slices these, so the search is a second opinion."""
    lines, totals = geng(order), [0, 0, 0]
    control = _native.Control(1 << 30, 2, lambda _: None)
    while block := b"".join(islice(lines, 100_000)):
        kinds, _ = answers = _native.solve_graphs(control, block, 0, 1 << 20)
        assert answers == _native.solve_graphs(control, block, 22, 1 << 20)
        totals = [total + kinds.count(3 * order + k) for k, total in enumerate(totals)]
    assert (sum(totals), sum(totals[1:]), totals[2]) == counts
