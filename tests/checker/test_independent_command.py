"""`verify --independent` on each kind of document, with no kernels, and on a faulty finder's."""

import json
import subprocess
import sys

import pytest

import pegwise
from pegwise import Budget, Catalog, Problem, catalog, load, named_board, solve, verify
from pegwise.engine.search.kernel import Finding
from pegwise.solving import certify

from support import ROOT

WITHOUT_KERNELS = """
import sys
for name in "pegwise._native pegwise.engine highspy pysat flint igraph".split():
    sys.modules[name] = None
from pegwise.cli import main
for path in sys.argv[1:]:
    main(["verify", path, "--independent", "--json"])
    print("numpy" in sys.modules)
"""


def without_kernels(*paths):
    """For each file, the verdict and whether NumPy had been loaded by then."""
    command = [sys.executable, "-c", WITHOUT_KERNELS, *map(str, paths)]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    lines = done.stdout.splitlines()
    assert len(lines) == 2 * len(paths), done.stderr
    return [(json.loads(a), b == "True") for a, b in zip(lines[::2], lines[1::2], strict=True)]


def saved(path, answer):
    path.write_text(json.dumps(answer.to_json()))
    return path


@pytest.fixture
def check(cli):
    def run(document, *options):
        return cli("verify - --json --independent", *options, stdin=json.dumps(document).encode())

    return run


@pytest.fixture(scope="module")
def triangle():
    return catalog(named_board("triangle:5"), shortest=True)


def test_no_kernel_is_needed(tmp_path, triangle):
    ring = pegwise.Board.from_jumps(
        (k, (k + s) % 8, (k + 2 * s) % 8) for k in range(8) for s in (1, -1)
    )
    answers = [
        solve(load("french", fewest_pegs=True)),
        triangle,
        solve(pegwise.Puzzle(ring, ring.holes[1:]), shortest=True),
    ]
    ours = [saved(tmp_path / f"{k}.json", answer) for k, answer in enumerate(answers)]
    stored = [p for p in sorted(ROOT.glob("tests/stored/*.json")) if "status" in p.read_text()]
    generated = saved(tmp_path / "generated.json", pegwise.generate(seed=1, difficulty="easy"))
    paths = [*ours, *stored, generated]
    found = without_kernels(*paths)
    for path, (verdict, _) in zip(paths, found, strict=True):
        assert verdict["valid"], path
        assert bool(verdict["unchecked"]) == (path.stem in ("1-all", "1-circuit", "generated"))
    assert [loaded for _, loaded in found[:2]] == [False, True]


@pytest.mark.long
def test_the_classic_claims(tmp_path):
    six = saved(tmp_path / "six.json", catalog(named_board("triangle:6"), shortest=True))
    for verdict, _ in without_kernels(six, ROOT / "examples/english-central.json"):
        assert (verdict["valid"], verdict["unchecked"]) == (True, [])


@pytest.mark.long
@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("rect:4x6", {"vacate": "b2", "finish": "b2"}),
        ("rect:4x6", {"vacate": "a1", "fewest_pegs": True}),
        ("rect:4x5", {"grid": "diagonal", "vacate": "a1", "finish": "a1"}),
        ("hexagon:3", {"fewest_pegs": True}),
        ("triangle:7", {"vacate": "a2"}),
        ("square:9", {"pegs": " ".join(f"{c}{r}" for c in "cdefg" for r in "567"), "reach": "e2"}),
    ],
)
def test_middling_boards(name, options):
    puzzle = load(name, **options)
    first, best = solve(puzzle), solve(puzzle, shortest=True)
    assert verify(best, independent=True).valid
    if len(first.moves) > len(best.moves):
        forged = pegwise.Result(puzzle, "solved", first.moves, True, shortest=True)
        assert f"but {len(best.moves)} moves will do" in verify(forged, independent=True).reason


@pytest.mark.parametrize(
    ("options", "settle", "complaint"),
    [
        ({}, lambda moves: Finding(moves, True, 1, len(moves)), "but 10 moves will do"),
        ({}, lambda moves: Finding(moves, False, 1, 11), "but 10 moves will do"),
        ({"fewest_pegs": True}, lambda moves: Finding(moves[:1], True, 1, 1), "fewer pegs"),
    ],
)
def test_a_finder_that_settles_too_soon(options, settle, complaint):
    puzzle = load("triangle:5", **options)
    result = certify.solved(puzzle, settle(solve(puzzle).moves), shortest=True)
    assert complaint in verify(result, independent=True).reason


def test_a_kernel_that_loses_jumps_confirms_itself_but_is_caught(monkeypatch):
    rules = pegwise._native.Rules
    monkeypatch.setattr(pegwise._native, "Rules", lambda n, jumps, *_: rules(n, jumps[:6], []))
    result = pegwise.prove(load("triangle:5", finish="a1"), "exhaustion")
    assert result.status == "impossible"
    assert verify(result).valid
    assert "a search solves it" in verify(result, independent=True).reason


def test_a_lower_bound_is_checked(check):
    document = json.loads((ROOT / "tests/stored/1-shortest.json").read_text())
    document |= {"optimal": False, "limit": "time", "lower_bound": 8}
    run = check(document)
    assert (run.code, run.json["unchecked"]) == (0, [])
    assert "no solution in fewer than 8 moves" in run.json["reason"]
    run = check(document, "--time-limit", "1e-9")
    assert (run.code, run.json["valid"]) == (3, None)


def with_problem(document, status, change):
    """The first problem that has this status, changed; and its place."""
    problems = list(document["problems"])
    place = next(k for k, problem in enumerate(problems) if problem["status"] == status)
    problems[place] = problems[place] | change
    return document | {"problems": problems}, place


def test_a_catalog(triangle, check, cli):
    document = triangle.to_json()
    assert cli("verify -", stdin=json.dumps(document).encode()).code == 0
    blank = {"moves": [], "optimal": False, "lower_bound": None}
    forged = blank | {"status": "impossible", "proof": {"kind": "exhaustion"}}
    run = check(with_problem(document, "solved", forged)[0])
    assert (run.code, run.json["reason"][:10]) == (1, "a1 to a1: ")
    assert check(with_problem(document, "solved", {"status": "unknown"})[0]).code == 1
    few = document | {"problems": document["problems"][:3]}
    changed, place = with_problem(few, "solved", blank | {"status": "unknown", "hardest": True})
    run = check(changed)
    assert run.json["unchecked"] == ["problems", f"problems[{place}].hardest"]
    assert "1 said to be unknown" in run.json["reason"]


def test_a_catalog_in_the_library(triangle):
    verdict = verify(triangle, independent=True, budget=Budget(1e-9))
    assert verdict.valid is None
    assert "problems[0].optimal" in verdict.unchecked
    assert "problems[0].optimal" in verdict.reason
    moved = Catalog(triangle.board, (Problem("a1", "a2", triangle.problems[0].result),))
    assert "another puzzle" in verify(moved).reason


@pytest.mark.parametrize(
    ("problems", "complaint"),
    [
        (3, '"problems" must be a list'),
        ([3], "problems[0]: a problem is an object"),
        ([{"vacate": "z9", "finish": "a1"}], "problems[0]: z9 is not a hole"),
        ([{"vacate": "a1", "finish": "a1"}], "problems[0]: the JSON holds no result"),
    ],
)
def test_a_broken_catalog(problems, complaint, check):
    run = check({"holes": ["a1", "b1", "c1"], "problems": problems})
    assert run.code == 2
    assert complaint in run.err


def test_a_hint(cli, check):
    hint = cli("hint triangle:4 --json").json
    run = check(hint | {"limit": "time"})
    assert (run.code, run.json["unchecked"]) == (0, ["winnable", "jumps"])
    assert "No game leaves fewer than 3 pegs" in run.json["reason"]
    assert check(hint | {"fewest_pegs": 2}).code == 1
    assert check(hint | {"fewest_pegs": 9, "fewest_pegs_game": []}).code == 1
