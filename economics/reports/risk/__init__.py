"""The risk studies as tables. Each module has `study`, which runs one, and `tables_of` its outcome."""
