"""The reports, each of whatever the toolbar selects."""
