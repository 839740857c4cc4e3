"""The monthly ledger, on (wells x months) arrays. `evaluation.run` is the way in."""
