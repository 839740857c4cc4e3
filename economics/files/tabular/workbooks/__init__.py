"""Spreadsheet files as sheets of cells: a module for each format."""
