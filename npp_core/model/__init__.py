"""The things that every other package works with. Nothing here imports from above.

    instance, units, generators, examples    the numbers
    search, methods, rules, schedules        what to run on them
    result, split, trace, recording          what comes of it

The other modules serve those.
"""
