"""A pin on the demo, whose loans have imputed values and house-price shocks."""

import pytest

from python_assets.synthetic.market import write_market
from tests.command import rows, run

pytestmark = pytest.mark.slow

HISTORY = """
    select period, rates.stressed_default_rate, shock_stressed_default_rate, total_risk
    from marts.stressed_default_index as rates
    join marts.shock_index using (period, segment, purpose)
    join marts.hcai_index using (period)
    where period < '2020' and segment = 'all' and purpose = 'all' and area_type = 'nation'
        and channel = 'all' and calibration = 'warehouse' and scenario = 'weighted'
    order by period"""


def test_history_holds_still_under_new_loans_prices_and_draws(demo, demo_copy, tmp_path):
    write_market(tmp_path / "other", 4000, demo.seed + 1)
    for path in [*(tmp_path / "other").glob("202[3-6]Q?.zip"), *(tmp_path / "other").glob("economy/*")]:
        path.replace(demo_copy / "synthetic" / path.relative_to(tmp_path / "other"))
    # Without the pin, each of these three would move it: the prices, the donors and the seed.
    (demo_copy / "settings.toml").write_text("calibration.pinned_release = 1\nimputation.seed = 9")
    run("build", "--accept", "no_quarter_shrank", "--accept", "no_index_jumped", home=demo_copy)

    assert len(history := rows(demo.home, HISTORY)) > 80
    assert rows(demo_copy, HISTORY) == history
    matrix = "from marts.leverage_transition_matrix where observed_rate > 0 order by all"
    assert rows(demo_copy, matrix) == rows(demo.home, matrix) != []
    for query in ("from marts.house_prices order by all", "select count(*) from marts.loans"):
        assert rows(demo_copy, query) != rows(demo.home, query)
