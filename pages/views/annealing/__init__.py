"""The parts of the Annealing page."""
