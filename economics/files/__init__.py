"""Files in (tables, production) and out (Excel, CSV, JSON)."""
