"""A reservoir simulator's summary files."""
