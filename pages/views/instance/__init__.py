"""The parts of the Instance page."""
