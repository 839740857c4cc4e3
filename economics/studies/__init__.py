"""Many runs of the engine. None scales a finished cash flow: limits, reversion and tax are worked out anew."""
