"""Many runs at once: the study, its statistics, sweeps and tuning."""
