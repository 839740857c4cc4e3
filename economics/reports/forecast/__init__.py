"""Forecasts, their fits and type wells as tables."""
