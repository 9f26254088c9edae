import random

import numpy as np
import pytest

from pegwise import (
    Board,
    Budget,
    FewestPegs,
    Finish,
    InputError,
    LimitReached,
    OnePeg,
    Puzzle,
    count_solvable_words,
    is_solvable_word,
    load,
    solvable_words,
    solve,
    solve_line,
    verify,
)
from pegwise.core.budget import Clock
from pegwise.engine.line import fewest
from pegwise.formats.words import parse_word

import reference
from support import few_or_many, long


def brute_force(cells):
    """The fewest pegs for every line of this length, by its number."""
    lines = np.arange(1 << cells, dtype=np.uint32)
    pegs = sum((lines >> cell & 1).astype(np.uint8) for cell in range(cells))
    best = pegs.copy()
    for count in range(2, cells + 1):
        level = lines[pegs == count]
        for cell in range(cells - 2):
            movable = level[np.isin(level >> cell & 7, (0b011, 0b110))]
            best[movable] = np.minimum(best[movable], best[movable ^ 7 << cell])
    return best.tolist()


def pegs_after(word, jumps):
    pegs = {cell for cell, symbol in enumerate(word) if symbol == "1"}
    for source, target in jumps:
        assert abs(source - target) == 2
        assert target not in pegs
        pegs.remove(source)
        pegs.remove((source + target) // 2)
        pegs.add(target)
    return pegs


@pytest.mark.parametrize("cells", [*range(1, 14), *map(long, range(14, 25))])
def test_every_line_agrees_with_brute_force(cells):
    clock = Clock(Budget(None))
    for number, best in enumerate(brute_force(cells)):
        word = f"{number:0{cells}b}"
        found = fewest.reduce_word(word, False, clock)
        left = pegs_after(word, found.jumps)
        assert found.pegs_left == len(left) == best, word
        assert all(0 <= target < cells for _, target in found.jumps)
        assert cells > 16 or is_solvable_word(word) == (best == 1)


def test_the_infinite_line_agrees_with_a_long_finite_one():
    best = brute_force(18)
    for number in range(1 << 10):
        word = f"{number:010b}"
        found = solve_line(word, infinite=True)
        assert found.pegs_left == len(pegs_after(word, found.jumps)) == best[number << 4]
        assert is_solvable_word(word, infinite=True) == (found.pegs_left == 1)


def test_blocks_change_nothing(monkeypatch):
    word = "".join(random.Random(1).choices("01", [1, 2], k=3000))
    whole = solve_line(word)
    monkeypatch.setattr(fewest, "_BLOCK", 7)
    assert solve_line(word) == whole
    assert whole.jumps[-2:] == list(whole.jumps)[-2:]
    assert whole.jumps[3] == list(whole.jumps)[3]


def test_one_long_word():
    word = "11" + "01" * 30_000 + "11" * 30_000 + "1011" + "10" * 30_000 + "11"
    for each in (word, word[::-1]):
        assert len(pegs_after(each, solve_line(each).jumps)) == 1


def test_n_of_n():
    for pegs in range(1, 40):
        formula = [1, 1, 2][pegs - 1] if pegs < 4 else 15 + pegs % 2 - 7 * pegs + pegs**2
        assert count_solvable_words(pegs) == len(solvable_words(pegs)) == formula


def test_the_listed_words_are_those_that_unhopping_makes():
    words = {"1"}
    for pegs in range(1, 14):
        assert sorted(words) == solvable_words(pegs)
        # Backward play is forward play on complements.
        turned = (f"00{word}00".translate({48: 49, 49: 48}) for word in words)
        after = (after for word in turned for _, after in reference.line_moves(word))
        words = {word.translate({48: 49, 49: 48}).strip("0") for word in after}


@pytest.mark.parametrize(
    ("text", "left"),  # the last four are from UVa 10651
    [
        ("01111", 2),
        ("---oo-------", 1),
        ("-o--o-oo----", 2),
        ("-o----ooo---", 3),
        ("oooooooooo-o", 1),
    ],
)
def test_published_lines(text, left, cli):
    assert cli("line --json", text).json["pegs_left"] == left
    assert cli("line", text, "--json").json == solve_line(text).to_json()


@pytest.mark.parametrize(
    "text",
    [
        "1011",
        "o-oo",
        "O.OO\r\n",
        "1, 0, 1, 1",
        "[1,0,1,1]",
        "# a line\n\n 1 0 1 1 \n",
        "My row:\no.oo",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_word_as_people_save_it(text, encoding, cli, tmp_path):
    (path := tmp_path / "row.txt").write_bytes(text.encode(encoding))
    assert cli("line --json", path).json["word"] == "1011"
    assert cli("line - --json", stdin=text.encode(encoding)).json["word"] == "1011"


def test_a_long_word_may_be_wrapped():
    assert parse_word("\n".join(["10" * 40] * 3 + ["11"])) == "10" * 120 + "11"


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("", "empty"),
        ("1021", "cell 2: '2' is no cell"),
        ("oo0o", "cell 0: 'o' is mixed"),
        ("oo—o", "cell 2"),
        ("1011\n1101", "line 2 starts a second row"),
        ("# nothing", "no cells"),
    ],
)
def test_bad_words(text, complaint):
    with pytest.raises(InputError, match=complaint):
        parse_word(text)


def test_limits(cli):
    assert "cannot be read" in cli("line missing.txt").err
    assert cli("line").code == cli("line --solvable-words 0").code == 2
    with pytest.raises(LimitReached, match="memory"):
        solve_line("110" * 10**6, budget=Budget(memory_limit=1 << 20))


def test_json_is_written_whole(cli):
    assert cli("line 11 --infinite --json").json["jumps"] in ([[0, 2]], [[1, -1]])
    assert cli("line 101 --json").json["jumps"] == []


@pytest.mark.parametrize(
    ("step", "grid"),
    [((1, 0), "square"), ((0, 1), "square"), ((-1, 1), "diagonal"), ((1, 1), "triangular")],
)
@few_or_many(8, 30)
def test_solve_agrees_with_the_oracle_on_boards_that_are_lines(step, grid, rounds):
    rng = random.Random(grid)
    for _ in range(rounds):
        places = [k for k in range(11) if rng.random() < 0.95]
        board = Board([(11 + step[0] * k, step[1] * k) for k in places], grid)
        start = frozenset(hole for hole in board.holes if rng.random() < 0.6)
        for goal in (OnePeg(), FewestPegs(), *(Finish(rng.sample(board.holes, n)) for n in (1, 2))):
            puzzle = Puzzle(board, start, goal)
            result = solve(puzzle)
            assert (result.status == "solved") == reference.solvable(puzzle)
            if goal == FewestPegs():
                left = reference.final_position(puzzle, result.moves)
                assert (len(left), result.optimal) == (reference.fewest_pegs(puzzle), True)


def test_solve_takes_a_line_too_long_to_search():
    board = load("line:50000").board
    word = "10" * 24_999 + "11"
    start = frozenset(hole for hole, cell in zip(board.holes, word, strict=True) if cell == "1")
    assert solve(Puzzle(board, start)).status == "solved"
    for hole in board.holes[2], board.holes[-1]:
        result = solve(Puzzle(board, start - {hole}))
        assert result.status == "impossible"
        assert verify(result)


def test_either_last_jump_is_found_without_search(monkeypatch):
    monkeypatch.delattr("pegwise.solving.strategies.beam_rounds")
    for finish in ("b1", "e1"):
        assert solve(load("line:6", pegs="c1 d1", finish=finish)).status == "solved"
