import copy
import json
import random
from functools import cache

import pytest

from pegwise import (
    Army,
    ArmyInterrupted,
    Budget,
    Desert,
    InputError,
    Proof,
    find_army,
    load_army,
    load_desert,
    verify_army,
)
from pegwise.checker.armies.weights import room_weight
from pegwise.core.budget import Clock
from pegwise.papers.guala import TABLE_1

import reference
from support import GRIDS, ROOT, few_or_many, long

RHO = (5**0.5 - 1) / 2
# The interface's own words for them, as (in the desert, on the board).
REGIONS = {
    "square:7": lambda x, y: max(abs(x), abs(y)) <= 3,
    "square:9": lambda x, y: max(abs(x), abs(y)) <= 4,
    "square:11": lambda x, y: max(abs(x), abs(y)) <= 5,
    "square:12": lambda x, y: -5 <= x <= 6 and -5 <= y <= 6,
    "rhombus:15": lambda x, y: abs(x) + abs(y) <= 7,
    ("square:11", "half"): lambda x, y: y <= 5,
    ("rhombus:15", "half"): lambda x, y: x + y <= 7,
    ("square:11", "three-halves"): lambda x, y: not (abs(x) <= 5 and y > 5),
    ("rhombus:15", "three-halves"): lambda x, y: not (abs(x - y) <= 7 and x + y > 7),
}


def assert_marches(army, name, board):
    on_board = REGIONS.get((name, board), lambda x, y: True)
    pegs = set(army.pegs)
    assert all(on_board(*peg) and not REGIONS[name](*peg) for peg in pegs)
    for (x, y), (x2, y2) in army.jumps:
        assert sorted([abs(x2 - x), abs(y2 - y)]) == [0, 2]
        assert on_board(x2, y2)
        assert (x2, y2) not in pegs
        pegs.remove((x, y))
        pegs.remove(((x + x2) // 2, (y + y2) // 2))
        pegs.add((x2, y2))
    assert pegs == {(0, 0)}


@pytest.mark.parametrize(
    ("grid", "sizes"),  # OEIS A014225, A125730 and A014227
    [("square", [2, 4, 8, 20]), ("diagonal", [2, 3, 5, 8, 13]), ("triangular", [2, 3, 5, 9, 17])],
)
@pytest.mark.parametrize("levels", [slice(-1), long(slice(-1, None))], ids=["lower", "highest"])
def test_the_least_armies_for_each_level(grid, sizes, levels):
    for level, pegs in list(enumerate(sizes, 1))[levels]:
        army = find_army(Desert("level", level, grid=grid), budget=Budget(None))
        assert (len(army.pegs), army.optimal) == (pegs, True)


@pytest.mark.parametrize(
    ("name", "jumps"), [("square:7", 15), pytest.param("square:9", 39, marks=pytest.mark.long)]
)
def test_small_squares_are_proved_least(name, jumps):
    army = find_army(load_desert(name), budget=Budget(None))
    assert (len(army.jumps), army.optimal) == (jumps, True)
    assert_marches(army, name, "whole")


@pytest.mark.parametrize(("name", "board", "jumps"), TABLE_1)
def test_the_kept_armies_replay(name, board, jumps):
    army = load_army(ROOT / f"examples/armies/{name.replace(':', '-')}-{board}.json")
    assert army.desert == load_desert(name, board=board)
    assert_marches(army, name, board)
    assert len(army.jumps) <= jumps
    assert verify_army(army)


@pytest.mark.long
@pytest.mark.parametrize(("name", "board", "jumps"), TABLE_1[2:])
def test_the_search_matches_table_1(name, board, jumps):
    army = find_army(load_desert(name, board=board), enough=jumps, budget=Budget(600))
    assert_marches(army, name, board)
    assert len(army.jumps) <= jumps


@pytest.mark.usefixtures("each_simd")
def test_a_seed_gives_the_same_army_on_any_threads_and_instructions():
    found = find_army(load_desert("rhombus:13"), seed=3, enough=70, budget=Budget(None, None, 3))
    assert found == on_one_thread()


@cache
def on_one_thread():
    return find_army(load_desert("rhombus:13"), seed=3, enough=70, budget=Budget(None, None, 1))


@pytest.mark.parametrize("grid", GRIDS)
@pytest.mark.parametrize("board", ["whole", "half", "three-halves"])
def test_the_exact_weight_agrees_with_a_long_float_sum(grid, board):
    rng = random.Random(grid + board)
    deserts = [Desert("square", 6, board, grid), Desert("rhombus", 7, board, grid)]
    for desert in [*deserts, Desert("level", 3, grid=grid)]:
        centre = rng.randint(-6, 6), rng.randint(-6, 6)
        room = filter(desert.has_room, desert.window(70))
        total = sum(RHO ** desert.distance(point, centre) for point in room)
        assert float(room_weight(desert, centre, Clock())) == pytest.approx(total, abs=1e-9)


@pytest.mark.parametrize(
    ("name", "smaller"),
    [("level:5", "level:4"), ("square:13", "square:12"), ("rhombus:17", "rhombus:15")],
)
def test_weights_prove_the_limits(name, smaller, cli, tmp_path):
    run = cli(f"army {name} --json")
    assert (run.code, run.json["status"], run.json["proof"]["kind"]) == (1, "impossible", "pagoda")
    assert cli("verify -", stdin=run.out.encode()).code == 0
    # Even with the sums put right, the certificate must not carry over to a desert with an army.
    desert, forged = load_desert(smaller), copy.deepcopy(run.json["proof"]["tree"])
    nodes = [forged]
    for node in nodes:
        nodes += node.get("cases", [])
        if "centre" in node:
            room = room_weight(desert, tuple(node["centre"]), Clock())
            node["room"] = [room.a, room.b]
    claim = Army(desert, "impossible", proof=Proof("pagoda", {"tree": forged}))
    assert "weigh less than the room" in verify_army(claim).reason


@pytest.mark.parametrize(
    ("source", "edit", "reason"),
    [
        ("square:13", lambda d: d["proof"]["tree"]["cases"].pop(), "a case is missing"),
        ("square:13", lambda d: d["proof"]["tree"].update(peg=[1, 0]), "need not have jumped"),
        ("level:5", lambda d: d["proof"]["tree"].update(room=[0, 0]), "does not weigh"),
        ("level:5", lambda d: d["proof"]["tree"].update(centre=[0, 99]), "too far"),
        ("level:5", lambda d: d.update(proof=None), "no proof"),
        ("level:3", lambda d: d["proof"].update(jumps=7), "no contradiction"),
        ("level:3", lambda d: d["proof"].update(jumps=2), "only that an army needs 3"),
        ("level:3", lambda d: d.update(status="impossible"), "only that an army needs 7"),
        ("level:3", lambda d: d["proof"].update(radius=10**9), "a radius from"),
        ("level:3", lambda d: d["pegs"].append([0, -1]), "starts in the desert"),
        ("level:3", lambda d: d["pegs"].append(d["pegs"][0]), "on one point"),
        ("level:3", lambda d: d["jumps"].pop(), "no peg is on the target"),
        ("level:3", lambda d: d["jumps"].reverse(), "Illegal jump 1"),
    ],
)
def test_forgeries_are_named(source, edit, reason, cli):
    document = find_army(load_desert(source)).to_json()
    edit(document)
    run = cli("verify -", stdin=json.dumps(document).encode())
    assert run.code == 1
    assert reason in run.out


def smallest_army(desert):
    """By brute force, playing backward on a drawn board."""
    layer, jumps = {frozenset([(0, 0)])}, 0
    steps = [(s * dx, -s * dy) for dx, dy in reference.DIRECTIONS[desert.grid] for s in (1, -1)]
    while layer and not any(pegs <= desert.land for pegs in layer):
        layer = {
            pegs - {(x, y)} | before
            for pegs in layer
            for x, y in pegs
            for dx, dy in steps
            if (before := {(x + dx, y + dy), (x + 2 * dx, y + 2 * dy)})
            <= (desert.land | desert.cells) - pegs
        }
        jumps += 1
    return jumps if layer else None


@pytest.mark.parametrize("grid", GRIDS)
@few_or_many(4, 8)
def test_drawn_boards_agree_with_brute_force(grid, rounds):
    rng, verdicts = random.Random(grid), set()
    for _ in range(rounds):
        points = [(x, y) for x in range(-1, 3) for y in range(-3, 1) if rng.random() < 0.9]
        cells = {p for p in points if rng.random() < 1.3 - 0.3 * (abs(p[0]) + abs(p[1]))}
        desert = Desert("drawn", 0, "drawn", grid, cells, points)
        army = find_army(desert, budget=Budget(None))
        assert (len(army.jumps) if army.optimal else None) == smallest_army(desert)
        assert army.status == ("solved" if army.optimal else "impossible")
        verdicts.add(army.status)
    assert len(verdicts) == 2


def test_pictures(tmp_path, cli):
    bay = load_desert(ROOT / "examples/bay.txt")
    assert (bay.board, len(bay.cells), len(bay.land), (0, -2) in bay) == ("drawn", 7, 24, True)
    (path := tmp_path / "desert.txt").write_text("...\r\n.T.\r\n...\r\n", "utf-16")
    assert load_desert(path).cells == {(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1)}
    assert cli("army --board half --json", path).json["desert"]["board"] == "half"
    path.write_text("  *\n # #\no o o\n")
    assert (load_desert(path).grid, load_desert(path).land) == (
        "triangular",
        {(0, -2), (1, -2), (2, -2)},
    )


def test_an_army_is_a_puzzle_and_a_desert_too(cli):
    saved = cli("army level:2 --json").out.encode()
    assert cli("solve -", stdin=saved).code == 0
    assert cli("army - --json", stdin=saved).out.encode() == saved


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ("moat:3", "is no desert"),
        ("square:0", "from 1 to 101"),
        ("square:100000", "from 1 to 101"),
        ("rhombus:14", "odd number"),
        ("level:3 --board half", "whole plane"),
        ("level:3 --grid round", "unknown grid"),
        ("-", "one target"),
    ],
)
def test_bad_input(arguments, complaint, cli):
    run = cli(f"army {arguments}", stdin=b"# # #\n. . .\n")
    assert run.code == 2
    assert complaint in run.err


def test_limits_keep_the_best_so_far():
    army = find_army(load_desert("square:12"), budget=Budget(0.01))
    assert (army.status, army.limit) == ("unknown", "time")
    assert find_army(load_desert("square:11"), budget=Budget(9, 1 << 20)).limit == "memory"

    def interrupt(progress):
        if "best so far" in progress.stage:
            raise KeyboardInterrupt

    with pytest.raises(ArmyInterrupted) as stopped:
        find_army(load_desert("rhombus:13"), progress=interrupt)
    assert (stopped.value.army.status, stopped.value.army.optimal) == ("solved", False)
    with pytest.raises(InputError, match="0 or more"):
        find_army(load_desert("level:1"), enough=-1)
