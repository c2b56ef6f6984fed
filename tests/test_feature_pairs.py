"""Every two features of a case work together, or the refusal names a key to change."""

from functools import partial
from itertools import combinations

import pytest

from tests.support.features import BASE, FEATURES, SPECTRUM, changes_for, keys_named
from trochoid import DesignError, analyze, load_case, rate


def outcome(function, changes):
    try:
        return function(load_case(BASE, changes))
    except DesignError as error:
        assert keys_named(str(error)), f"No key is named in: {error}"
        return None


@pytest.mark.validation
@pytest.mark.parametrize("name", FEATURES)
def test_each_feature_alone_is_not_refused(tmp_path, name):
    assert analyze(load_case(BASE, changes_for(tmp_path, name))).root_stress_tension > 0


@pytest.mark.validation
@pytest.mark.parametrize(("one", "other"), list(combinations(FEATURES, 2)))
def test_two_features(tmp_path, one, other):
    changes = changes_for(tmp_path, one, other)
    if result := outcome(analyze, changes):
        # A beam of Lewis's form has about 2.4 F / (b m) here, and a notch multiplies that.
        nominal = 4000 / (15 * 3)
        assert 2 * nominal < result.root_stress_tension < 12 * nominal
        codes = [warning.code for warning in result.warnings]
        assert result.stress_error <= 0.03 or "not_converged" in codes
        if "plain solver" in (one, other):
            fast = analyze(load_case(BASE, changes | {"fe.solver": "fast"}))
            allowed = result.stress_error + fast.stress_error
            assert result.root_stress_tension == pytest.approx(fast.root_stress_tension, allowed)
    (table := tmp_path / "duty.csv").write_text(SPECTRUM)
    ratings = [outcome(partial(rate, spectrum=each), changes) for each in (None, table)]
    for rating in filter(None, ratings):
        if "asymmetric" in (one, other):
            assert rating.root_safety is None
            assert "not_rated" in [warning.code for warning in rating.warnings]
        else:
            assert 0.5 < rating.root_safety < 10
    assert all(ratings) or not any(ratings)
