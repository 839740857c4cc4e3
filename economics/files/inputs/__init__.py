"""Tables of wells, groups, dated inputs and prices."""
