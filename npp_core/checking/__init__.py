"""What is wrong with someone else's search, judged from its log, its results or its answers."""
