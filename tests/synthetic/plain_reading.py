"""Read a market by the agencies' field positions, with the standard library and nothing of the project's."""

from collections import defaultdict
from dataclasses import dataclass
from io import BytesIO
from zipfile import ZipFile

LOSS_CODES = {"02", "03", "09", "15"}
OCCUPANCIES = {"P": "owner", "S": "second_home", "I": "investor"}
PURPOSES = {"P": "purchase", "C": "cash_out_refi", "N": "rate_term_refi", "R": "rate_term_refi"}


@dataclass(frozen=True)
class FiledLoan:
    """Records are padded in front, so that an index is the layout's position."""

    source: str
    file_name: str
    origination: list[str]
    months: list[list[str]]


def read_loans(folder):
    originations, months = {}, defaultdict(list)
    for path in sorted(folder.glob("*.zip")):
        for name, text in members(path):
            for line in text.splitlines():
                record = ["", *line.split("|")]
                if name.startswith("orig_"):
                    originations[record[20]] = ("freddie", name, record)
                elif name.startswith("perf_"):
                    months[record[1]].append(record)
                else:
                    originations.setdefault(record[2], ("fannie", name, record))
                    months[record[2]].append(record)
    assert originations.keys() == months.keys()
    return {loan_id: FiledLoan(*origination, months[loan_id]) for loan_id, origination in originations.items()}


def members(file):
    with ZipFile(file) as archive:
        for name in archive.namelist():
            if name.endswith(".zip"):
                yield from members(BytesIO(archive.read(name)))
            else:
                yield name, archive.read(name).decode("ascii")


def facts_of(loan):
    """What the files say of a loan, under the truth's names. A value that they leave out is None."""
    return freddie_facts(loan) if loan.source == "freddie" else fannie_facts(loan)


def freddie_facts(loan):
    field = loan.origination
    year = int(field[20][1:3])
    return {
        "source": "freddie",
        "loan_id": field[20],
        "origination_quarter": f"{year + (1900 if year == 99 else 2000)}{field[20][3:5]}",
        "purpose": PURPOSES[field[21]],
        "state": field[17],
        "occupancy": OCCUPANCIES[field[8]],
        "term_months": int(field[22]),
        "rate_type": {"FRM": "fixed", "ARM": "adjustable"}[field[16]],
        "documentation": "full",
        "amortization": {"N": "standard", "Y": "non_standard"}[field[30]],
        "ltv_pct": int(field[12]),
        "cltv_pct": int(field[9]),
        "credit_score": None if field[1] == "9999" else int(field[1]),
        "dti_pct": None if field[10] == "999" else int(field[10]),
        "is_credit_score_missing": field[1] == "9999",
        "is_dti_missing": field[10] == "999",
        "is_rate_missing": field[13] == "",
        **outcome([month[4] for month in loan.months], loan.months[-1][9]),
    }


def fannie_facts(loan):
    field = loan.origination
    scores = [int(score) for score in (field[24], field[25]) if score]
    return {
        "source": "fannie",
        "loan_id": field[2],
        "origination_quarter": f"{field[14][2:]}Q{(int(field[14][:2]) + 2) // 3}",
        "purpose": PURPOSES[field[27]],
        "state": field[31],
        "occupancy": OCCUPANCIES[field[30]],
        "term_months": int(field[13]),
        "rate_type": {"FRM": "fixed", "ARM": "adjustable"}[field[35]],
        "documentation": "low" if field[114:115] == ["Y"] else "full",
        "amortization": {"N": "standard", "Y": "non_standard"}[field[37]],
        "ltv_pct": int(field[20]),
        "cltv_pct": int(field[21] or field[20]),
        "credit_score": min(scores, default=None),
        "dti_pct": int(field[23]) if field[23] else None,
        "is_credit_score_missing": not scores,
        "is_dti_missing": field[23] == "",
        "is_rate_missing": field[8] == "",
        **outcome([month[40] for month in loan.months], loan.months[-1][44]),
    }


def outcome(statuses, ending_code):
    worst = max((99 if status == "RA" else int(status) for status in statuses if status != "XX"), default=0)
    return {
        "months_observed": len(statuses),
        "was_90_days_late": worst >= 3,
        "was_180_days_late": worst >= 6,
        "ended_in_loss": ending_code in LOSS_CODES,
        "is_default": worst >= 6 or ending_code in LOSS_CODES,
    }
