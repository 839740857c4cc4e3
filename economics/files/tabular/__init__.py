"""Cells, numbers and dates from CSV and Excel files, however they were saved."""
