"""What several pages share, grouped by purpose."""
