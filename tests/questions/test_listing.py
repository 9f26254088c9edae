"""`solve --all`."""

import json
import tracemalloc
from itertools import islice

import pytest

from pegwise import Budget, LimitReached, all_solutions, count, load, meets_goal
from pegwise.solving import listing


def test_the_triangle_has_its_published_solutions(cli):
    run = cli("solve triangle:5 --finish a1 --all")
    lines = run.out.splitlines()
    assert (run.code, len(lines), len(set(lines))) == (0, 6816, 6816)
    assert run.err == "pegwise: 6,816 solutions in all\n"
    assert cli("verify triangle:5 --finish a1 --moves", lines[-1]).code == 0


@pytest.mark.parametrize(("limit", "complete"), [(13, False), (14, True), (15, True)])
def test_a_limit_says_whether_there_are_more(limit, complete, cli):
    assert count(load("triangle:4", vacate="a2"), "solutions").total == 14
    run = cli(f"solve triangle:4 --vacate a2 --all --limit {limit} --json")
    assert (run.code, run.json["complete"], run.json["limit"]) == (0, complete, None)
    assert len(run.json["solutions"]) == min(limit, 14)
    assert cli("verify - --json", stdin=run.out.encode()).json["unchecked"] == []


@pytest.mark.parametrize(
    ("spoil", "fault"),
    [
        (lambda listed: listed.pop(), "there are more solutions"),
        (lambda listed: listed.append(listed[0]), "Solution 15 is listed twice"),
        (lambda listed: listed[3].pop(), "Solution 4: Every jump is legal, but"),
    ],
)
def test_a_spoilt_list_is_invalid(spoil, fault, cli):
    document = cli("solve triangle:4 --vacate a2 --all --json").json
    spoil(document["solutions"])
    run = cli("verify -", stdin=json.dumps(document).encode())
    assert run.code == 1
    assert fault in run.out


def test_an_impossible_puzzle_has_an_empty_list_and_its_proof(cli):
    run = cli("solve french --all --json")
    assert (run.code, run.json["solutions"], run.json["complete"]) == (1, [], True)
    assert cli("verify -", stdin=run.out.encode()).code == 0
    assert cli("solve french --all").out == ""


def test_a_time_limit_leaves_whole_json(cli):
    run = cli("solve english --all --json --time-limit 0.3")
    assert (run.code, run.json["complete"], run.json["limit"]) == (3, False, "time")
    with pytest.raises(LimitReached):
        sum(1 for _ in all_solutions(load("english"), budget=Budget(0.1)))


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("wiegleb", {}),
        ("square:21", {"vacate": "c3"}),
        ("hexagon:4", {"vacate": "b2", "fewest_pegs": True}),
        ("square:6", {"grid": "diagonal", "vacate": "a1"}),
        ("square:7", {"vacate": "a1 b1 a2", "reach": "a1"}),
        ("french", {"most_pegs": True}),
        ("english", {"mark": "d2"}),
        ("torus:6x6", {}),
    ],
)
def test_the_first_solutions_come_on_boards_too_large_to_know(name, options):
    puzzle = load(name, **options)
    listed = set(islice(all_solutions(puzzle, budget=Budget(60)), 12))
    assert len(listed) == 12
    assert all(meets_goal(puzzle, moves) for moves in listed)


def test_the_solver_lists_the_same_where_the_winning_positions_do_not_fit(monkeypatch):
    puzzle = load("rect:3x4", vacate="a1", fewest_pegs=True)
    known = sorted(map(str, all_solutions(puzzle)))
    monkeypatch.setattr(listing._Listing, "_winning_positions", lambda *_: None)
    assert sorted(map(str, all_solutions(puzzle))) == known
    assert len(known) == count(puzzle, "solutions").total


@pytest.mark.long
def test_memory_does_not_grow_with_the_list(monkeypatch):
    monkeypatch.setattr(listing, "_REMEMBERED_HOLES", 20_000)
    solutions = all_solutions(load("english"))
    tracemalloc.start()
    assert sum(1 for _ in islice(solutions, 300_000)) == 300_000
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 10 << 20


def test_the_answer_is_in_the_notation_typed(cli):
    assert cli("solve triangle:4 --vacate 2 --all --limit 1").out.startswith(("7-2 ", "9-2 "))


@pytest.mark.parametrize("options", ["--limit 3", "--all --limit 0", "--all --steps"])
def test_options_that_do_not_fit_are_refused(options, cli):
    assert cli(f"solve english {options}").code == 2
