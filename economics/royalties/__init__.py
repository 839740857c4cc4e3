"""Royalty regimes: a module for each, behind the interface in `regime`."""
