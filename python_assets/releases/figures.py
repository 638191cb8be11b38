"""The figures that releases are checked and compared on, and what they would be on another release's tables."""

from typing import NamedTuple

from duckdb import DuckDBPyConnection

from python_assets.releases.database import tables_of

STRESSED, SHOCK, HCAI, OWN_HCAI = "stressed_default_rate", "shock_stressed_default_rate", "hcai", "hcai_warehouse"
LABELS = {
    STRESSED: "stressed default rate",
    SHOCK: "shock stressed default rate",
    HCAI: "HCAI",
    OWN_HCAI: "HCAI on own tables",
}
BASES = {STRESSED: ("cltv", "cltv_bucket"), SHOCK: ("shock_cltv", "shock_cltv_bucket")}
CALIBRATIONS = {HCAI: "published", OWN_HCAI: "warehouse"}
CELL = "purpose, rate_type, documentation, amortization, credit_score_bucket, dti_bucket, term_group, occupancy"


class Key(NamedTuple):
    measure: str
    period: str
    # For the HCAI, the channel.
    segment: str
    purpose: str

    @property
    def is_total(self) -> bool:
        return self.segment == self.purpose == "all"


class Figure(NamedTuple):
    value: float | None
    loan_count: int


def read_figures(database: DuckDBPyConnection, alias: str) -> dict[Key, Figure]:
    sources = {
        STRESSED: ("stressed_default_index", f"segment, purpose, {STRESSED}", "true"),
        SHOCK: ("shock_index", f"segment, purpose, {SHOCK}", "area_type = 'nation'"),
        **{
            measure: ("hcai_index", "channel, 'all', total_risk", f"scenario = 'weighted' and calibration = '{name}'")
            for measure, name in CALIBRATIONS.items()
        },
    }
    tables = tables_of(database, alias)
    return {
        Key(measure, period, segment, purpose): Figure(value, loan_count)
        for measure, (table, columns, condition) in sources.items()
        if f"marts.{table}" in tables
        for period, segment, purpose, value, loan_count in database.sql(
            f"select period, {columns}, loan_count from {alias}.marts.{table} where {condition}"
        ).fetchall()
    }


def crossed_figures(database: DuckDBPyConnection, loans: str, tables: str, measure: str) -> dict[Key, float] | None:
    """The loans of one attached release on the tables of another. None if either did not keep what that needs."""
    needed = "marts.scored_cells" if measure in BASES else "marts.hcai_tables"
    if "kept.loan_mix" not in tables_of(database, loans) or needed not in tables_of(database, tables):
        return None
    query = _crossed_default_rates if measure in BASES else _crossed_hcai
    rows = database.sql(query(loans, tables, measure)).fetchall()
    return {Key(measure, period, segment, purpose): value for period, segment, purpose, value in rows}


def _crossed_default_rates(loans: str, tables: str, measure: str) -> str:
    basis, bucket = BASES[measure]
    return f"""
        with rates as (
            select segment as table_segment, cltv_bucket as {bucket}, {CELL}, stressed_default_rate as rate
            from {tables}.marts.scored_cells where basis = '{basis}' and stressed_default_rate is not null
        ), quarters as (
            select origination_quarter, segment as own_segment, purpose as own_purpose,
                fsum(weight * rate) as total, fsum(weight) as weight
            from {loans}.kept.loan_mix join rates using (table_segment, {bucket}, {CELL}) group by all
        )
        select period, segment, purpose, fsum(total) / fsum(weight)
        from quarters join {loans}.kept.series_members using (origination_quarter, own_segment, own_purpose)
        group by all"""


def _crossed_hcai(loans: str, tables: str, measure: str) -> str:
    return f"""
        with rates as (
            select product = 'risky' as is_risky_product, dti_bucket as hcai_dti_bucket,
                cltv_bucket as hcai_cltv_bucket, credit_score_bucket as hcai_credit_score_bucket,
                fsum(default_rate * weight_pct) / 100 as rate
            from {tables}.marts.hcai_tables join {loans}.kept.hcai_scenarios using (scenario)
            where calibration = '{CALIBRATIONS[measure]}' and default_rate is not null group by all
        )
        select period, members.channel, 'all', fsum(scale * weight * rate) / fsum(scale * weight)
        from {loans}.kept.hcai_cells as cells
        join rates using (is_risky_product, hcai_dti_bucket, hcai_cltv_bucket, hcai_credit_score_bucket)
        join {loans}.kept.hcai_members as members
            on cells.origination_quarter = members.origination_quarter and cells.channel = members.own_channel
        where frequency != 'era'
        group by all"""
