"""Step-by-step explanations. Each runs a real solver and puts its steps into words and pictures."""
