"""The actions of the Portfolio screen, a module for each of its parts."""
