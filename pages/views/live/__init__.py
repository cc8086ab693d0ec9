"""The parts of the Live traces page."""
