"""Completion design, A&D screening and cash flow, and asset planning. `registry` lists them."""
