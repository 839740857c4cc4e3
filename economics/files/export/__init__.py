"""Tables as Excel workbooks and CSV files."""
