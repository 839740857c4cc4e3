"""The Type Wells screen."""
