import random
from functools import cache
from itertools import product

import pytest

from pegwise import (
    Board,
    Budget,
    DuotaireEngine,
    InputError,
    LimitReached,
    _native,
    find_value,
    first_positions,
    most_boundary_hops,
    prefix_classes,
    solve_duotaire,
    theorem_3_word,
)
from pegwise.papers.moore_eppstein import MIDDLES, PREFIX_CLASSES, QUOTED_VALUES, TABLE_1, TABLE_2
from pegwise.topics.duotaire import words as word_values
from pegwise.topics.duotaire.shortcuts import known_value

import reference
from reference import nim_value
from support import GRIDS, few_or_many, long, random_board, random_start

FAMILIES = [(word, value, first) for _, word, _, value, first in TABLE_1]
FAMILIES.append((lambda n: "10" * 3 + "11" + "01" * n, lambda n: max(3, n) + 1, 0))


def all_words(longest):
    return ["".join(cells) for n in range(longest + 1) for cells in product("01", repeat=n)]


def assert_agrees(word, multihop, **options):
    found = solve_duotaire(word, multihop=multihop, **options)
    winning = [
        m for m, after in reference.line_moves(word, multihop) if not nim_value(after, multihop)
    ]
    assert (found.nim_value, list(found.winning_moves)) == (
        nim_value(word, multihop),
        sorted(winning),
    )


@pytest.mark.parametrize("multihop", [False, True])
def test_every_short_line_agrees_with_the_oracle(multihop):
    for word in all_words(11)[1:]:
        assert_agrees(word, multihop)


@pytest.mark.parametrize("multihop", [False, True])
@pytest.mark.parametrize("native_cells", [0, 9, 122])
@few_or_many(20, 60)
def test_longer_lines_agree_with_the_oracle(multihop, native_cells, monkeypatch, rounds):
    monkeypatch.setattr(word_values, "_NATIVE_CELLS", native_cells)
    rng = random.Random(native_cells)
    for _ in range(rounds):
        assert_agrees("".join(rng.choices("01", [2, 3], k=rng.randint(12, 21))), multihop)


@pytest.mark.parametrize("multihop", [False, True])
def test_without_shortcuts_none_is_used(multihop, monkeypatch):
    long = "0" * 60 + "1101110" * 2 + "0" * 180
    wanted = solve_duotaire(long, multihop=multihop, infinite=True)
    monkeypatch.delattr(word_values, "parts")
    monkeypatch.delattr(word_values, "known_value")
    monkeypatch.delattr(_native, "LineNimbers")
    assert solve_duotaire(long, multihop=multihop, infinite=True, shortcuts=False) == wanted
    rng = random.Random(multihop)
    longer = ["".join(rng.choices("01", [2, 3], k=rng.randint(7, 18))) for _ in range(60)]
    for word in all_words(6)[1:] + longer:
        assert_agrees(word, multihop, shortcuts=False)


def test_without_shortcuts_the_limits_hold():
    with pytest.raises(InputError, match="at most 256 cells, not 257"):
        solve_duotaire("1" * 257, shortcuts=False)
    for limit, budget in ("time", Budget(0.05)), ("memory", Budget(None, 1 << 16)):
        assert solve_duotaire("1101110" * 17, shortcuts=False, budget=budget).limit == limit


@pytest.mark.parametrize("multihop", [False, pytest.param(True, marks=pytest.mark.long)])
def test_parts_past_one_machine_word(multihop, monkeypatch):
    rng = random.Random(multihop)
    words = ["".join(rng.choices(["1" * 41, "10" * 20, "0"], k=3)) + "11" for _ in range(8)]
    native = [solve_duotaire(word, multihop=multihop) for word in words]
    monkeypatch.setattr(word_values, "_NATIVE_CELLS", 40)
    assert [solve_duotaire(word, multihop=multihop) for word in words] == native


@pytest.mark.parametrize("multihop", [False, True])
def test_the_infinite_line_agrees_with_a_long_finite_one(multihop):
    for word in all_words(8)[1:]:
        found, padded = solve_duotaire(word, multihop=multihop, infinite=True), f"00000{word}00000"
        after = dict(reference.line_moves(padded, multihop))
        assert found.nim_value == nim_value(padded, multihop)
        assert not any(nim_value(after[a + 5, b + 5], multihop) for a, b in found.winning_moves)


@pytest.mark.parametrize(("word", "value", "first"), FAMILIES)
def test_table_1(word, value, first, monkeypatch):
    for n in range(first, first + 10):
        assert nim_value(f"0{word(n)}0", True) == value(n)
    for n in range(first, first + 40):
        assert known_value(f"0{word(n)}0", True) == value(n)
    monkeypatch.setattr(word_values, "known_value", lambda *_: None)
    for n in range(first + 10, first + 40):
        assert solve_duotaire(word(n), multihop=True, infinite=True).nim_value == value(n)


def test_table_2():
    assert first_positions(28).first == dict(enumerate(TABLE_2))
    assert [nim_value(f"0{word}0") for word in TABLE_2] == list(range(12))


@pytest.mark.usefixtures("each_simd")
def test_first_positions_agree_with_the_oracle():
    first = {}
    for word in all_words(14):
        if word[:1] == word[-1:] == "1":
            first.setdefault(nim_value(f"0{word}0"), word)
    assert first_positions(14).first == first
    assert first_positions(22, budget=Budget(threads=1)) == first_positions(22)


@pytest.mark.long
def test_the_first_sum():
    found = first_positions(30)
    assert (found.sums, found.first[12]) == ((12,), f"{TABLE_2[4]}000{TABLE_2[8]}")


def test_a_table_that_cannot_fit_is_refused_at_once():
    with pytest.raises(LimitReached, match="do not fit"):
        first_positions(_native.PartTable.MOST_CELLS, budget=Budget(memory_limit=1 << 30))


def test_a_time_limit_keeps_the_lengths_done():
    found = first_positions(34, budget=Budget(0.3))
    assert (found.limit, found.first) == ("time", first_positions(found.length).first)


@pytest.mark.parametrize("multihop", [False, True])
def test_lemma_1(multihop):
    for x, y, n in product(all_words(5), all_words(4), range(3)):
        whole = nim_value(f"{x}0{'01' * n}00{y}", multihop)
        assert whole == nim_value(f"{x}0", multihop) ^ nim_value(f"0{y}", multihop)


@pytest.mark.parametrize("middle", MIDDLES[:4])
def test_lemma_2(middle):
    for word in all_words(5):
        assert nim_value(word + middle + word[::-1], True) == 0
    long = "110" * 5000 + "11"
    assert solve_duotaire(long + middle + long[::-1], multihop=True).nim_value == 0


@pytest.mark.parametrize("cells", [8, long(10)])
def test_no_other_palindrome_is_taken_for_a_loss(cells):
    for half in all_words(cells)[1:]:
        word = half + half[::-1]
        assert known_value(word, True) in (None, nim_value(word, True))


@pytest.mark.parametrize(
    ("word", "multihop", "value"),
    [*(quoted[1:] for quoted in QUOTED_VALUES), ("0101101001010110", True, 1)],
)
def test_quoted_values(word, multihop, value):
    assert solve_duotaire(word, multihop=multihop).nim_value == nim_value(word, multihop) == value


def test_theorem_3():
    for i, j, k in product(range(4), repeat=3):
        assert nim_value(theorem_3_word(i, j, k), True) == (i + 1) ^ (j + 1) ^ (k + 1)
    word = theorem_3_word(1023, 1022, 2046)
    assert solve_duotaire(word, multihop=True).nim_value == 0


def test_a_boundary_is_hopped_four_times_at_most():
    assert [most_boundary_hops(cells) for cells in (2, 3, 8, 14)] == [0, 1, 4, 4]


def test_prefix_classes_agree_with_the_oracle():
    def marks(prefix):
        own = nim_value(f"0{prefix}0")
        return tuple(
            own ^ nim_value(f"0{prefix}{''.join(end)}0") for end in product("01", repeat=5)
        )

    assert prefix_classes(7, 5) == len({marks(prefix) for prefix in all_words(7)})


def test_the_hunt_finds_a_word_of_the_value(monkeypatch):
    monkeypatch.setattr("pegwise.topics.duotaire.hunt._PATIENCE", 500)
    assert nim_value(f"0{find_value(7, seed=1)}0") == 7
    with pytest.raises(LimitReached, match="time"):
        find_value(100, budget=Budget(0.1))


def test_a_long_separable_line_is_instant():
    found = solve_duotaire("1011000" * 30_001, infinite=True)
    assert (found.nim_value, len(found.winning_moves)) == (2, 30_001)


@pytest.mark.parametrize("word", ["1101110" * 17, "1101110" * 170])
def test_past_the_budget_the_answer_is_unknown(word, cli):
    run = cli(f"duotaire {word} --time-limit 0.2 --json")
    assert (run.code, run.json["nim_value"], run.json["limit"]) == (3, None, "time")
    assert solve_duotaire(word, budget=Budget(None, 4 << 20)).limit == "memory"


@pytest.mark.parametrize("grid", [*GRIDS, "line"])
@pytest.mark.parametrize("multihop", [False, True])
def test_boards_agree_with_the_oracle(grid, multihop):
    rng = random.Random(grid)
    for _ in range(12):
        if grid == "line":
            board = Board([(0, y) for y in range(16) if rng.random() < 0.9])
        else:
            board = random_board(rng, grid, rng.randint(5, 11))

        @cache
        def value(pegs, board=board):
            options = {value(after) for _, after in reference.turns(board, pegs, multihop)}
            return min(set(range(len(options) + 1)) - options)

        engine = DuotaireEngine(board, multihop=multihop)
        for pegs in (random_start(rng, board) for _ in range(4)):
            found, turns = engine.judge(pegs), dict(reference.turns(board, pegs, multihop))
            assert found.nim_value == value(pegs)
            assert {move.holes for move in engine.moves(pegs)} == turns.keys()
            assert {m.holes for m in found.winning_moves} == {
                t for t in turns if not value(turns[t])
            }


def test_the_command(cli):
    assert cli("duotaire -o-oo- --json").json["winning_moves"] == [[3, 5]]
    assert cli("duotaire - --infinite --json", stdin=b"1011\n").json["nim_value"] == 2
    assert cli("duotaire triangle:4 --vacate a2 --json").json["puzzle"]["grid"] == "triangular"
    assert cli("duotaire - --json", stdin=b"oo.\nooo\nooo").json["puzzle"]["holes"][-1] == "c3"
    assert cli("duotaire --first-positions 4 --json").json["first"] == {
        "0": "1",
        "1": "11",
        "2": "1011",
    }
    for bad in ("", "1021", "english --infinite", "11 --vacate a1", "--first-positions 99"):
        assert cli(f"duotaire {bad}").code == 2


def test_the_engine_wins_a_won_game_and_bears_with_slips(cli):
    run = cli("duotaire 0110110 --play", stdin=b"nonsense\n?\na1-c1\nb1-d1\nd1-f1\n" + b"c1-a1\n")
    assert run.out.count("Not a legal move") >= 2
    assert "The engine plays" in run.out
    assert "the engine wins" in cli("duotaire 010110 --play --engine-first").out
    assert "you win" in cli("duotaire 110 --play", stdin=b"1-3\n").out


@pytest.mark.long
def test_a_word_of_value_16():
    word = "1101101101101101011011010110101110110110111010111011011011"
    assert solve_duotaire(word, infinite=True, budget=Budget(None)).nim_value == 16


@pytest.mark.long
def test_there_are_more_classes_of_prefixes_than_the_paper_found():
    assert prefix_classes(22, 8) > PREFIX_CLASSES
