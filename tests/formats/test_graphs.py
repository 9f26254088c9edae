"""Graphs as files and as objects, and holes with any name."""

import json
import random
import re
import warnings

import pytest

import pegwise as pw
from pegwise import Board, Finish, InputError, Move, Puzzle, load

from graph_families import complete, cycle, graph6, path, petersen, random_graph

PAW = [(0, 1), (1, 2), (0, 2), (2, 3)]


@pytest.fixture
def read(tmp_path):
    """Gives the board of a file, and what was guessed."""

    def read(text, name="graph.edges", **options):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            board = pw.load(tmp_path / name, **options).board
        return board, " ".join(str(warning.message) for warning in caught)

    return read


@pytest.mark.parametrize(
    ("text", "guess"),
    [
        ("2 3\n0 1\n1 2\n0 2", ""),
        ("\ufeff# the paw\r\n0\t1\r\n\r\n1  2 # a remark\r\n% another\r\n0 2\r\n2 3\r\n", ""),
        ("0,1\n1, 2\n0,2,\n2,3\n,,\n", ""),
        ('sep=;\n"Source";"Target"\n"0";"1"\n1;2\n0;2\n2;3\n', ""),
        ("Id,Source,Target,Type\n9,0,1,U\n8,1,2,U\n7,0,2,U\n6,2,3,U\n", ""),
        ("0 1 {}\n1 2 {'weight': 2, 'colour': 'red'}\n0 2 {}\n2 3 {}\n", ""),
        ("0-1\n1-2\n0-2\n2-3\n", ""),
        ("0-1, 1-2, 0-2, 2-3", ""),
        ("0 -- 1;\n1 -- 2;\n0 -- 2;\n2 -- 3;\n", ""),
        ("[(0, 1), (1, 2),\n (0, 2), (2, 3)]", ""),
        ("[\n [0, 1],\n [1, 2],\n [0, 2],\n [2, 3]\n]", ""),
        ("0 1\n1 0\n1 2\n2 1\n0 2\n2 0\n2 3\n3 2\n", ""),
        ("0 -> 1\n1 -> 2\n0 -> 2\n2 -> 3\n", "arrows were read as edges"),
        ("0 1 0.5\n1 2 1\n0 2 1e3\n2 3 -2\n", "read as weights"),
        ("My graph\n0 1\n1 2\n0 2\n2 3\n", "line 1 is no edge"),
        ("4 4\n0 1\n1 2\n0 2\n2 3\n", "numbers of vertices and edges"),
        ("4\n0 1\n1 2\n0 2\n2 3\n", "read as a count"),
        ("c the paw\np edge 4 4\ne 0 1\ne 1 2\ne 0 2\ne 2 3\n", "numbers of vertices and edges"),
    ],
)
def test_edge_lists_as_people_write_them(text, guess, read):
    board, guessed = read(text)
    assert board == Board.from_graph(PAW)
    assert guess in guessed if guess else not guessed


@pytest.mark.parametrize(
    ("text", "holes"),
    [
        ("b a\na c\nlone\n", ("b", "a", "c", "lone")),
        ("10 9\n9 2\n5\n", ("2", "5", "9", "10")),
        ("from,to\nNew York,Saint-Malo\nSaint-Malo,<b>&\n", ("New York", "Saint-Malo", "<b>&")),
        ('"New York" Boston\nBoston "a, b"\n', ("New York", "Boston", "a, b")),
        ("New York\tSan Jose\nSan Jose\tRome\n", ("New York", "San Jose", "Rome")),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", ("(0, 0)", "(0, 1)", "(1, 1)")),
        ("u v\nv w\n", ("u", "v", "w")),
        ("a-1 a-2\na-2 a-3\n", ("a-1", "a-2", "a-3")),
    ],
)
def test_vertices_keep_their_names(text, holes, read):
    board, guessed = read(text)
    assert (board.holes, len(board.jumps), guessed) == (holes, 2, "")


def test_a_first_line_that_may_be_counts_or_an_edge_is_an_edge(read):
    board, guessed = read("4 3\n3 2\n2 1\n1 0\n")
    assert (board, "line 1 was read as an edge" in guessed) == (Board.from_graph(path(5)), True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0 1\n# x\n1 1\n", "line 3: '1' is joined to itself"),
        ("0 1\n1 2\n0 1\n", "line 3: the edge from '0' to '1' is given twice"),
        ("0 1\n1 2\n1 0\n", "line 3: the edge from '1' to '0' is given twice"),
        ("0 1\n1 2 3\n", "line 2: an edge is just two vertices, in '1 2 3'"),
        ("a,b\n,c\nb,d\n", "line 2: a vertex is missing"),
        ("a b\nb c\x7f\n", "line 2: 'c\\x7f' cannot name a vertex"),
        ('a,b\n"b\nb",c\n', "line 2: its quotes do not enclose a name"),
        ("source,target\n,b\n,c\n", "line 2: a vertex is missing"),
        ("# nothing\n", "the graph has no vertices"),
    ],
)
def test_bad_edge_lists(text, message, read):
    with pytest.raises(InputError, match=re.escape(f"graph.edges: {message}")):
        read(text)


def test_graph6(read):
    rng = random.Random(0)
    for order in (1, 2, 3, 4, 5, 12, 13, 62):
        edges = random_graph(rng, order)
        puzzle = pw.load(f"graph6:{graph6(order, edges)}")
        assert puzzle == Puzzle(Board.from_graph(edges, range(order)), range(1, order))
    assert pw.load("graph6:IheA@GUAo").board == Board.from_graph(petersen(), range(10))
    # The example in McKay's description of sparse6
    wanted = Board.from_graph([(0, 1), (0, 2), (1, 2), (5, 6)], range(7))
    assert read(">>sparse6<<:Fa@x^\n", "a.s6")[0] == pw.load("sparse6::Fa@x^").board == wanted
    assert read(">>graph6<<CF\r\n\r\nC~\r\n", "a.g6", case=2)[0] == Board.from_graph(complete(4))
    with pytest.raises(InputError, match=r"two puzzles .*--case 1 or 2"):
        read("CF\nC~\n", "a.g6")
    with pytest.raises(InputError, match=r"a\.g6: line 2: 'C' is broken"):
        read("CF\nC\n", "a.g6", case=2)
    for code, message in [("", "no graph"), ("?", "no vertices"), ("~~~~~~~~", "limit is 40,000")]:
        with pytest.raises(InputError, match=message):
            pw.load(f"graph6:{code}")


def test_a_text_with_no_file_name_is_a_graph_only_if_it_can_be_nothing_else():
    for text in ("0 1\n1 2\n0 2\n2 3\n", graph6(4, PAW), "0 1 {}\n1 2 {}\n0 2 {}\n2 3 {}\n"):
        assert pw.parse_puzzle(text).board == Board.from_graph(PAW)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for text in ("HPPPPPP", "1 1\n1 0\n1 1\n1 1\n"):
            assert pw.parse_puzzle(text).board.grid == "square"


class Graph:
    """As much of NetworkX's as is used."""

    def __init__(self, nodes, edges, directed=False):
        self.nodes, self.edges, self.is_directed = nodes, lambda: edges, lambda: directed


def test_a_graph_with_tuples_for_nodes():
    nodes = [(0, 0), (0, 1), (0, 2), (9, 9)]
    board = Board.from_graph(Graph(nodes, [nodes[:2], nodes[1:3]]))
    assert board.holes == ("(0, 0)", "(0, 1)", "(0, 2)", "(9, 9)")
    puzzle = Puzzle(board, nodes[:2], Finish([nodes[2]]))
    assert puzzle == Puzzle(board, "(0, 0), (0, 1)", Finish("(0, 2)"))
    assert list(map(str, pw.solve(puzzle).moves)) == ["(0, 0)-(0, 2)"]


def test_networkx():
    nx = pytest.importorskip("networkx")
    grid = nx.grid_2d_graph(2, 3)
    assert Board.from_graph(grid) == Board.from_graph(grid.edges(data=True), grid)
    assert Board.from_graph(grid) == Board.from_graph(grid.edges, grid)
    with pytest.raises(InputError, match="given twice"):
        Board.from_graph(nx.MultiGraph([(0, 1), (1, 2), (0, 1)]))


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        (Graph([0, 1], [(0, 1)], directed=True), "the graph is directed"),
        (Graph([1, "1"], []), "the nodes 1 and '1' have the same name"),
        ([(0, 1), (1, 2, 3)], "edge 2: '(1, 2, 3)' is not two vertices"),
        ({0: [1]}, "a graph is a NetworkX graph, or a list of edges"),
        (complete(102), "at most 1,000,000 jumps"),
        (((v, v + 1) for v in range(10**9)), "at most 40,000 vertices"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_bad_graphs(graph, message):
    with pytest.raises(InputError, match=re.escape(message)):
        Board.from_graph(graph)


AWKWARD = [
    *("New York", "New", "Saint-Malo", "a/b", "<b>x</b>", "x&y", "end:a", "a@b", '"', 'say "hi"'),
    *("1, 2", ",", "pegs", "any", "-1", "7", "..", "back\\slash", " padded ", "é", "v₁", "to", "#"),
    *("A1", "a1", "a01", "=SUM(1)", "[red]x"),
]


def test_any_names_survive_every_way_of_being_written(cli, tmp_path):
    rng, file = random.Random(0), tmp_path / "result.json"
    for _ in range(25):
        names = rng.sample(AWKWARD, 7)
        board = Board.from_graph((names[a], names[b]) for a, b in random_graph(rng, 7, 2))
        puzzle = Puzzle(board, names[1:], Finish([last := rng.choice(names)]))
        assert puzzle.goal.pegs == {last}
        result = pw.solve(puzzle)
        file.write_text(json.dumps(result.to_json()))
        assert pw.load_result(file) == result
        assert cli("verify", file).code == 0
        for joint in (" ", ", ", "\n") if result.moves else ():
            assert pw.parse_moves(joint.join(map(str, result.moves)), board) == result.moves
        vacated = cli("show --json", file, f"--vacate={last}", f"--reach={last}").json
        wanted = Puzzle(board, set(names) - {last}, pw.Reach(last))
        assert vacated.get("puzzle", vacated) == wanted.to_json()
        assert wanted.goal.needs == {last}


def test_names_that_differ_only_in_case_are_told_apart():
    board = Board.from_graph([("A1", "a1"), ("a1", "B1"), ("B1", "b1")])
    puzzle = Puzzle(board, "A1 a1", pw.Marked("A1:B1"))
    assert (puzzle.goal.marks, puzzle.goal.needs) == ({"A1": "B1"}, {"B1"})
    assert pw.solve(puzzle).moves == (Move("A1", "B1"),)
    assert pw.solve(Puzzle(board, "A1 a1", Finish("b1"))).status == "impossible"


def test_a_list_that_can_be_read_in_two_ways_is_refused():
    board = Board.from_graph([("a", "b"), ("b", "a b"), ("a b", "c")])
    assert board.position("a b") == {"a b"}
    assert board.position('"a" b c') == {"a", "b", "c"}
    with pytest.raises(InputError, match="two ways"):
        board.position("a b c")


def test_a_catalog_keeps_its_files_in_its_folder(tmp_path):
    board = Board.from_graph([("../x", "a/b"), ("a/b", "c"), ("c", "d")])
    assert pw.catalog(board, work_dir=tmp_path / "w") == pw.catalog(board, work_dir=tmp_path / "w")
    assert [each.name for each in tmp_path.iterdir()] == ["w"]


@pytest.mark.parametrize(
    "text",
    [
        "2/1-0 3/0-1",
        "2-0, 3-1",
        "1. 2 over 1 to 0\n2. 3 -> 1  # won",
        '{"moves": ["2/1-0", "3/0-1"]}',
    ],
)
def test_moves_off_the_grids(text):
    puzzle = Puzzle(Board.from_graph(cycle(4)), "1 2 3")
    if text.startswith("2-0"):  # either peg may be jumped
        with pytest.raises(pw.IllegalMoveError, match="say which"):
            puzzle.after(text)
        text = "2/1-0, 3-1"
    assert puzzle.after(text).start == {"1"}


def test_what_solve_prints_reads_back(cli):
    for source in ("graph6:IheA@GUAo", "torus:4x4", "torus:4x4 --notation numbers"):
        assert cli(f"verify {source} --moves", cli(f"solve {source}").out).code == 0


def test_a_vertex_is_never_taken_for_a_hole_number(cli):
    def start(options):
        document = cli(f"show --json {options}").json
        return document.get("puzzle", document)["start"]

    assert start("graph6:CU --vacate 1") == ["0", "2", "3"]
    assert start("graph6:CU --vacate 1 --notation numbers") == ["1", "2", "3"]
    assert start("torus:3x1 --vacate 1") == ["b1", "c1"]
    for options in ("--vacate 4", "--finish 4", "--moves 4-2", "--mark 4"):
        run = cli(f"solve graph6:CU {options}")
        assert (run.code, "4 is not a hole of this board" in run.err) == (2, True)
    assert "Play 2-1." in cli("hint graph6:CU --notation numbers").out


@pytest.mark.parametrize(
    "text",
    [
        "0: 1 2\n1: 0 2\n2: 0 1\n3:",
        "0:1,2\n1:2\n3:",
        '{\n "0": ["1", "2"],\n "1": ["2"],\n "3": []\n}',
    ],
)
def test_a_list_of_neighbours(text, tmp_path):
    (path := tmp_path / "a.edges").write_text(text)
    assert load(path).board == Board.from_graph([(0, 1), (0, 2), (1, 2)], range(4))


def test_a_stray_text_is_not_taken_for_a_graph_with_no_jump(cli):
    assert cli("show -", stdin=b":PO").code == 2
    assert cli("show sparse6::PO").code == 0
