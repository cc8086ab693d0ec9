"""Everything that is read from a file or a link, or written as one.

`tables` turns bytes into a table. `numbers` finds an instance in it, and `logs` finds traces.
"""
