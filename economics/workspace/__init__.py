"""Saved cases, and the library of wells, type wells, plans and price decks that they draw on."""
