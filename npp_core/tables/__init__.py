"""From a file's bytes to a table of typed columns, for instances and for traces.

    bytes -> text (decoding, wrappers)
          -> rows of cells (delimited, pairs, sentences, literals or workbook)
          -> the table among those rows, and its header (shapes, asides, finding)
          -> a kind for each column (columns)

`reading` takes the first two steps for a whole file, and `blocks` for a long one in pieces.
"""
