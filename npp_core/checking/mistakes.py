"""The mistakes that a check can name. Each has a name for scripts and a sentence for students."""

MISTAKES = {
    # Keeping the best.
    "loses-best": "The best is probably overwritten by later solutions: it may share its list with "
    "the current solution, or the search may return the current one.",
    "misses-best": "The best is probably not updated after every move.",
    "impossible-best": "The best is probably computed from another solution than those in the log.",
    # Deciding.
    "refuses-gains": "The test for a gain is probably reversed, or uses an old residue.",
    "climbs-uphill": "The search probably keeps worse candidates, which only annealing may do.",
    "accepts-everything": "The probability is probably always 1 or more, as with a missing minus "
    "sign in exp(-rise / T), or a T that has overflowed.",
    "inverted-test": "The acceptance test is probably inverted: a move should be taken when the "
    "random draw is below exp(-rise / T).",
    "never-uphill": "Uphill moves probably have no chance, because T falls to nothing at once, a "
    "bracket in exp(-(candidate - current) / T) is misplaced, or the random draw is not scaled to "
    "lie between 0 and 1.",
    "adds-residues": "A bracket is probably missing, so that the exponent is "
    "(-candidate - current) / T where it should be -(candidate - current) / T.",
    "compares-with-best": "The rise is probably measured from the best residue, or from an old "
    "one, and not from the current residue.",
    "stale-residue": "The current residue is probably not updated when the solution changes, "
    "or else a refused move is not undone.",
    "integer-exponent": "The rise is probably divided by T in integers, which drops the fraction.",
    "integer-draw": "The random draw is probably always the same, as when rand() / RAND_MAX is "
    "divided in integers.",
    "coarse-draw": "Some moves are taken whatever their rise, so probably the random draw is often "
    "exactly 0, or the rise overflows a 32-bit integer.",
    "other-temperature": "The acceptance test probably uses another T than the one intended.",
    # Cooling.
    "never-cools": "T is probably never lowered from its start.",
    "cools-at-once": "T probably falls far too fast, as when it is multiplied by 0.8 at every "
    "iteration and not at every 300th, or when it is computed in integers (in C, 10^10 is 0).",
    "heats": "T probably rises where it should fall.",
    # Moving.
    "never-undoes": "A refused move is probably not undone, because the move changes the current "
    "solution and not a copy of it.",
    "wanders": "A refused move is probably not undone, as when the candidate is not a full copy of "
    "the current solution, or else a wrong sign or an old residue makes it take every move.",
    "never-moves": "The current solution is probably never replaced by an accepted candidate.",
    "same-draws": "The random generator is probably seeded again in every iteration, so that the "
    "same move is tried each time.",
    "changes-current": "The current solution is probably changed outside the move, as when a "
    "refused move is only partly undone.",
    "one-flip": "The move probably flips only one sign, where half of the time it should flip two.",
    "two-flips": "The move probably always flips two signs, so that half of all splits cannot be "
    "reached.",
    "not-a-neighbour": "The candidate is probably not made from the current solution by one "
    "move, or its residue is computed wrongly, as in an overflow.",
    # Residues.
    "loses-numbers": "A number is probably left out of the residue, as when a label is out of "
    "range or a sum is overwritten.",
    "signed-residue": "The residue is probably taken without its absolute value, or it has "
    "overflowed.",
    "narrow-type": "The numbers or their differences are probably kept in a type that is too "
    "small, such as a 32-bit int or a float.",
    "wrong-differencing": "Karmarkar-Karp probably does not take the two largest numbers at every "
    "step, as when its heap or its order is not restored.",
    "far-too-high": "The code probably runs another search than its own, or very few iterations.",
}
