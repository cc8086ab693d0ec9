"""From a file's bytes to a table of typed columns, for instances and for traces.

    bytes -> text (decoding, wrappers)
          -> rows of cells (delimited, spaced, pairs, literals or workbook)
          -> the table among those rows, and its header (finding)
          -> a kind for each column (columns)

Every step keeps three rules. A line with a digit is read, or a named rule leaves it out. Anything
else stops the reading. Where two readings are plausible, the user is asked (choices).
"""
