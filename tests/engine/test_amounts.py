import numpy as np
import pytest

from economics.engine.amounts import first_true, last_true


@pytest.mark.parametrize("months", [1, 7, 8, 9, 17, 480])
def test_the_first_and_last_true_month_are_found_in_any_position(months):
    none_then_each = np.eye(months + 1, months, k=-1, dtype=bool)
    assert first_true(none_then_each).tolist() == [months, *range(months)]
    assert last_true(none_then_each).tolist() == [-1, *range(months)]
    assert last_true(np.tri(months + 1, months, k=-1, dtype=bool)).tolist() == [-1, *range(months)]
