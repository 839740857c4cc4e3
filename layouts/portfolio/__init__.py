"""The Portfolio screen, a module for each of its parts."""
