"""The controls, fields, grids, charts and dialog frame that every screen is made of."""
