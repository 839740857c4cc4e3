"""From a table of production to each well's monthly volumes. `reader` is the way in."""
