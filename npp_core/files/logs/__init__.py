"""Traces that come from a file: ours, or those of a student's own program."""
