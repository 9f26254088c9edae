"""Graphs as lists of edges, and seeded random ones."""

from itertools import combinations

from pegwise import Board, named_board


def path(vertices):
    return [(v, v + 1) for v in range(vertices - 1)]


def cycle(vertices):
    return [*path(vertices), (vertices - 1, 0)]


def complete(vertices):
    return list(combinations(range(vertices), 2))


def star(leaves):
    return [(0, leaf) for leaf in range(1, leaves + 1)]


def hypercube(dimension):
    pairs = combinations(range(1 << dimension), 2)
    return [(a, b) for a, b in pairs if (a ^ b).bit_count() == 1]


def petersen(ring=5, step=2):
    spokes = [(v, ring + v) for v in range(ring)]
    return [*cycle(ring), *spokes, *((ring + v, ring + (v + step) % ring) for v in range(ring))]


def random_tree(rng, vertices):
    return [(rng.randrange(v), v) for v in range(1, vertices)]


def random_graph(rng, vertices, more=None):
    """A tree with `more` edges."""
    tree = random_tree(rng, vertices)
    others = sorted(set(complete(vertices)) - set(tree))
    more = rng.randint(0, vertices) if more is None else more
    return tree + rng.sample(others, min(more, len(others)))


def graph6(vertices, edges):
    """For up to 62 vertices."""
    given = {tuple(sorted(edge)) for edge in edges}
    bits = "".join(str(int((a, b) in given)) for b in range(vertices) for a in range(b))
    sixes = (bits[k : k + 6].ljust(6, "0") for k in range(0, len(bits), 6))
    return "".join(chr(63 + number) for number in [vertices, *(int(six, 2) for six in sixes)])


def edges_of(code):
    """The inverse of `graph6`."""
    bits = "".join(f"{ord(letter) - 63:06b}" for letter in code[1:])
    pairs = [(a, b) for b in range(ord(code[0]) - 63) for a in range(b)]
    return [pair for pair, bit in zip(pairs, bits, strict=False) if bit == "1"]


def boards_with_shared_ends(rng, count):
    """Small graphs, tori and bare jumps."""
    for _ in range(count):
        holes = rng.randint(4, 9)
        if (kind := rng.random()) < 0.6:
            yield Board.from_graph(random_graph(rng, holes))
        elif kind < 0.8:
            yield named_board(rng.choice(["torus:4x2", "torus:3x3", "torus:4x1", "torus:3x4"]))
        else:
            triples = {tuple(rng.sample(range(holes), 3)) for _ in range(4 * holes)}
            yield Board.from_jumps(sorted(triples))
