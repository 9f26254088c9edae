"""The colours of the pictures and the page. No meaning rests on a colour alone.

The accents are Okabe and Ito's, from "Color Universal Design".
"""

WHITE, PAPER, INK, FAINT = "#ffffff", "#fbf8f2", "#22282e", "#6b665c"
SLAB, EDGE, HOLE, LINK = "#f0e3c8", "#d9c49b", "#c4ad82", "#a8926a"
PEG, SHINE = "#17568f", "#5d93c4"
MOVER, GLOW = "#d55e00", "#f0a266"
GOAL = "#00785a"
SAND, MARKED = "#f2c14e", "#f0e442"
TINTS = ("#8ccbf0", "#f5c65e", "#dfa3c5")
"""For three classes of holes; dark text can be read on each."""

FONTS = "'Helvetica Neue', Helvetica, Arial, 'Liberation Sans', Aileron, sans-serif"


def blend(low: str, high: str, share: float) -> str:
    channels = zip(bytes.fromhex(low[1:]), bytes.fromhex(high[1:]), strict=True)
    return "#" + bytes(round(a + (b - a) * share) for a, b in channels).hex()
