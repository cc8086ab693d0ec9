"""The field's terms. glossary.js explains them in any `dfn` and on any button."""

import re
from pathlib import Path

from npp_core.experiments.acceptance import FROZEN_RATE, HOT_RATE

# A pattern that finds a term, and what to say of it.
MEANINGS = {
    "[Rr]esidue": "Residue: the difference between the two sets' sums. Lower is better.",
    "Sequence": "Sequence: a solution gives each number a sign, and a move flips one or two.",
    "[Pp]repartition": "Prepartition: a solution says which numbers stay together, and "
    "Karmarkar-Karp splits those groups. A move puts one number in another group.",
    "RR": "RR, repeated random: draw a fresh solution each time, and keep the best.",
    "HC": "HC, hill climbing: try a small change, and keep it only if it is better.",
    "SA": "SA, simulated annealing: try a small change, and keep even a worse one with chance "
    "exp(−rise / T), where T is the temperature.",
    "LA": "LA, late acceptance: try a small change, and keep it if it is no worse than the current "
    "solution, or than the one from a set number of iterations ago.",
    "TA": "TA, threshold accepting: try a small change, and keep it if the residue rises by at "
    "most the temperature T.",
    "BubbleSearch": "BubbleSearch: run Karmarkar-Karp again and again, with coin flips that "
    "pass over some of the largest numbers, and keep the best.",
    "KK": "KK, Karmarkar-Karp: replace the two largest numbers by their difference, until one is "
    "left. It is quick, but seldom optimal.",
    "Classic": "Classic: the schedule of George Zhang's 2016 study. T starts at 10¹⁰ (at 10⁸ for "
    "numbers with two decimals), and is multiplied by 0.8 every 300 iterations.",
    "Figure 2": "Figure 2: all six searches side by side, as in George Zhang's 2016 study for "
    "Harvard's CS124.",
    "All six": "All six: repeated random, hill climbing and simulated annealing, each on signs and "
    "on prepartitions.",
    "Uphill taken": "Uphill taken: of the candidates in the last 500 iterations that were worse "
    "than the current solution, the share that was accepted.",
    "[Ww]andering": f"Wandering: the run accepts over {HOT_RATE:.0%} of uphill moves, so it is "
    "close to a random walk.",
    "[Ff]rozen": f"Frozen: the run accepts under {FROZEN_RATE:.0%} of uphill moves, so it is close "
    "to hill climbing, except that it accepts ties. On numbers of similar size, only small moves "
    "are counted.",
    "Random candidate": "Random candidate: the split that the search tries in one iteration. It "
    "may keep it or refuse it. One that is kept is drawn in red.",
    "Current": "Current: the split that the search holds, and tries to improve.",
    "Best so far": "Best so far: the lowest residue up to this iteration.",
    "Iteration": "Iteration: one try of a candidate.",
    "Temperature(?: T)?": "Temperature T: about the largest rise of the residue that annealing "
    "still accepts readily. That is why it shares the residue's axis.",
    "Optimum": "Optimum: the lowest residue that any split of these numbers has.",
    "Lower bound": "Lower bound: a residue that no split can beat. The optimum may be higher.",
    "Start temperature": "Start temperature: T at the first iteration. The schedule says how it "
    "goes on from there.",
    "End temperature": "End temperature: T at the last iteration.",
    "Cooling factor": "Cooling factor: each cooling multiplies T by this. Nearer 1 is slower.",
    "Iterations per cooling step": "Iterations per cooling step: how long T stays the same.",
    "search seed": "Search seed: fixes the search's random draws. The instance seed is another, "
    "and fixes the numbers.",
    "paired test": "Paired test: compares two settings seed by seed, and asks whether luck alone "
    "would give so large a difference more than 1 time in 20.",
    "Accepted": "Accepted: the share of the last 500 iterations' candidates, ties included.",
}
TERM = re.compile(rf"\b(?:{'|'.join(MEANINGS)})\b")

STYLE = Path(__file__).with_name("glossary.css").read_text(encoding="utf-8")


def explained(text: str) -> str:
    """Mark the terms in a text of our own, for Markdown that allows HTML.

    >>> explained("SA, not SAT")
    '<dfn tabindex="0">SA</dfn>, not SAT'
    """
    return TERM.sub(r'<dfn tabindex="0">\g<0></dfn>', text)
