"""What the pages share: settings, controls, background jobs, figures and the trace player."""
