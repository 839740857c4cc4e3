"""The Forecast screen."""
