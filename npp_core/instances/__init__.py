"""Where numbers come from: files, generators and teaching examples."""
