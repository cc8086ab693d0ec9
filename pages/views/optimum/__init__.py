"""The parts of the Optimum page."""
