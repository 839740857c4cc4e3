"""The Economic Evaluation screen: its results and its Deterministic panel."""
