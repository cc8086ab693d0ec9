"""Controls, downloads, chart style and safe text."""
