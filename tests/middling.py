"""Puzzles just large enough for bitmaps, with tiles of every kind."""

from pegwise import Board, FewestPegs, Finish, OnePeg, Puzzle, named_board


def wrapped(width, height, steps):
    """A board with no edge, and so no rim."""
    return Board.from_jumps(
        [f"h{(x + k * dx) % width}_{(y + k * dy) % height}" for k in order]
        for x in range(width)
        for y in range(height)
        for dx, dy in steps
        for order in ((0, 1, 2), (2, 1, 0))
    )


def without(board, empty, goal):
    return Puzzle(board, set(board.holes) - set(empty.split()), goal)


DIAGONAL = Board(named_board("diamond:4").cells, "diagonal")
TORUS_EMPTY = "h0_0 h1_1 h4_4 h1_4 h4_1 h2_0 h3_0 h0_2 h0_3 h2_2 h3_3 h2_3 h3_2"
RING = wrapped(19, 1, [(1, 0), (3, 0)])
# Its symmetries move a hole to any of 19, which no tile has room for.
WHEEL = Board.from_jumps(
    jump
    for a, b, c in ([f"h{(k + step) % 19}" for step in range(3)] for k in range(19))
    for jump in ([a, b, c], [c, b, a], [a, b, "hub"], ["hub", a, b])
)
# Its triangles and 4-cycles have jumps on the same three holes, and with the same ends.
STRIP = Board.from_graph([*((k, k + 1) for k in range(15)), (0, 2), (13, 15), (4, 7), (8, 11)])
MIDDLING = {
    "square": without(named_board("square:5"), "c3 a1 a5 e1 e5", OnePeg()),
    "diagonal": without(DIAGONAL, "d4 d1 a4 g4 d7 c3 c5 e3 e5", OnePeg()),
    "triangle": without(named_board("triangle:6"), "a1 a6 f6", Finish(["a1", "a6", "f6"])),
    "hexagon": without(named_board("hexagon:3"), "c3", FewestPegs()),
    "torus": without(wrapped(5, 5, [(1, 0), (0, 1)]), TORUS_EMPTY, OnePeg()),
    "ring": without(RING, "h0_0", Finish(["h0_0"])),
    "graph": without(STRIP, "2 13", OnePeg()),
    "wheel": without(WHEEL, "hub", OnePeg()),
}
