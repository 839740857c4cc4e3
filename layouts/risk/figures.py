"""What the Risk screen's charts share."""

from typing import Any

import numpy as np

from economics.volumes import Array
from layouts.kit.charts import axis, in_millions


def money_axis(title: str, *amounts: Array | float, most_steps: int = 10) -> dict[str, Any]:
    low, high = min(float(np.min(each)) for each in amounts), max(float(np.max(each)) for each in amounts)
    return axis(f"{title} ($)", **in_millions(low, high, most_steps=most_steps))
