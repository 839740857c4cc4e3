"""Components and figures from data: a module for each region of the screen. Nothing here edits or computes."""
