"""Wellworth's engine."""
