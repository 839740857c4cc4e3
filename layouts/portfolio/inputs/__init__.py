"""Editing, importing and checking the inputs of many wells, and the monthly routine."""
