"""What a visitor has: settings, the link, saved runs and the loaded instance."""
