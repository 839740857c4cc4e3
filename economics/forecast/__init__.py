"""Decline curves, their fitting, type wells and rig schedules."""
