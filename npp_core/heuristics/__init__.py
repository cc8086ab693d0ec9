"""Methods that are fast and prove nothing: KK, greedy, and the three searches."""
