"""What `plot` and `play` return: the dashboard's figures and its player, for a notebook."""
