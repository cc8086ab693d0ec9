"""A lecture on the dashboard: its bar, its files, and the work that is done ahead of its stops."""
