"""Reports over many wells. Most split a selection with `breakdown`, so that their rows add up."""
