"""The audit workbook: the model once more as Excel formulas, checked against the engine."""
