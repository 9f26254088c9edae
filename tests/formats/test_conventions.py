"""Random puzzles, written in random conventions, are read back or refused, and never misread."""

import random

import pytest

from pegwise import InputError, parse_puzzle

from conventions import written

pytestmark = pytest.mark.filterwarnings("ignore::pegwise.GuessWarning")


@pytest.mark.parametrize("count", [500, pytest.param(30_000, marks=pytest.mark.long)])
def test_none_is_misread_and_few_are_refused(count):
    refused = 0
    for seed in range(count):
        puzzle, text, case = written(random.Random(seed))
        try:
            found = parse_puzzle(text, case=case)
        except InputError:
            refused += 1
        else:
            assert found == puzzle, f"seed {seed}:\n{text}"
    assert refused < count / 50


def test_several_puzzles_are_never_taken_for_one():
    texts = [each for seed in range(1500) if (each := written(random.Random(seed)))[2]]
    assert len(texts) > 80
    for _, text, _ in texts:
        with pytest.raises(InputError):
            parse_puzzle(text)
