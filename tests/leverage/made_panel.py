"""A small book whose every month is known, and its files. Months are numbers here: 12 times the year, plus 0 to 11."""

import random
from dataclasses import dataclass, field

from tests.agency_files import fannie_acquisition, fannie_performance, write_rows
from tests.economy.made_files import as_csv

LAST_MONTH = 2012 * 12 + 11
QUARTERS = range(1998 * 4, 2013 * 4)
ZIP_ENDS = 2010 * 4 + 1
# State, ZIP3 and metro. The first has all three indices, the second a metro's, the others their state's.
PLACES = [("CA", "925", "40140"), ("CA", "941", "41860"), ("TX", "770", None), ("OH", "441", None), ("IA", "503", None)]
FATES = {"stays": None, "prepaid": "01", "loss": "03", "repurchased": "06", "cut": None}
MIN_CELL_LOANS = 17
BATCH_MONTHS = 6000
WEIGHTED_QUARTER = "2009Q4"
# State, metro, delinquent, lowest balance, lowest score, loans. No row has Iowa, and no loan is in Nevada.
POPULATION = [
    ("CA", "40140", "no", 0, 0, 5_000),
    ("CA", "40140", "yes", 0, 0, 900),
    ("CA", "", "no", 0, 0, 11_000),
    ("CA", "", "no", 0, 700, 23_000),
    ("CA", "", "no", 220_000, 0, 7_000),
    ("CA", "", "yes", 0, 0, 1_300),
    ("TX", "", "", 0, 0, 31_000),
    ("OH", "", "", 0, 0, 17_000),
    ("NV", "", "", 0, 0, 4_000),
]


def boom_and_bust(rise, fall, trough=2010 * 4 + 2):
    index, prices = 100.0, {}
    for quarter in QUARTERS:
        prices[quarter] = round(index, 2)
        index *= 1 - fall if 2006 * 4 + 2 <= quarter < trough else 1 + rise
    return prices


PRICES = {
    "925": {quarter: price for quarter, price in boom_and_bust(0.031, 0.047).items() if quarter <= ZIP_ENDS},
    "40140": boom_and_bust(0.027, 0.036, trough=2011 * 4),
    "41860": boom_and_bust(0.022, 0.029),
    "CA": boom_and_bust(0.02, 0.025),
    "TX": boom_and_bust(0.011, 0.002),
    "OH": boom_and_bust(0.006, 0.013),
    "IA": boom_and_bust(0.008, 0.004),
}
# Iowa has none.
UNEMPLOYMENT = {
    state: {month: round(base + 5 * 0.95 ** abs(month - 2010 * 12), 1) for month in range(2003 * 12, LAST_MONTH + 1)}
    for state, base in {"CA": 6, "TX": 4, "OH": 5}.items()
}


@dataclass
class Loan:
    id: str
    place: tuple
    made: int
    amount: int
    ltv: int
    cltv: int
    score: int | None
    segment: str = "enterprise"
    rate: float = 6.0
    fate: str = "stays"
    # By each month in which it is outstanding.
    balances: dict = field(default_factory=dict)
    late: dict = field(default_factory=dict)
    scores: dict = field(default_factory=dict)
    juniors: dict = field(default_factory=dict)

    @property
    def last(self):
        return max(self.balances)


def made_loans():
    dice = random.Random(3)
    loans = []
    for number in range(420):
        ltv = dice.choice([20, 55, 70, 80, 80, 90, 95])
        loan = Loan(
            id=str(100_000_000_000 + number),
            place=dice.choice(PLACES[:1] + PLACES),
            made=dice.randrange(2005 * 12, 2008 * 12 + 9),
            amount=1000 * dice.randrange(80, 400),
            ltv=ltv,
            cltv=ltv + dice.choice([0, 0, 5, 20]),
            score=dice.choice([None, 580, 599, 600, 659, 660, 699, 700, 739, 740, 790, 790]),
            segment="portfolio" if number >= 340 else "enterprise",
            rate=dice.choice([5.25, 6.0, 7.125]),
            fate=dice.choice(["stays", "stays", *FATES]),
        )
        _live(loan, dice)
        loans.append(loan)
    return loans


def _live(loan, dice):
    last = LAST_MONTH if loan.fate == "stays" else loan.made + dice.randrange(10, 48)
    interest = loan.rate / 1200
    payment = loan.amount * interest / (1 - (1 + interest) ** -360)
    balance, late, score, junior = loan.amount, 0, loan.score, None
    for month in range(loan.made, last + 1):
        age = month - loan.made
        if age >= 8:
            is_failing = loan.fate == "loss" and month > last - 5
            late = late + 1 if is_failing or dice.random() < (0.85 if late else 0.03) else 0
        if age >= 2 and not late:
            balance += balance * interest - payment
        if age >= 8:
            # Off its schedule, so that only the reported balance is right.
            balance = round(balance - (0 if late else 40), 2)
        if loan.segment == "portfolio" and age >= 3 and dice.random() < 0.1:
            score, junior = dice.randrange(520, 820), dice.choice([0, 25_000, 61_000])
            loan.scores[month], loan.juniors[month] = score, junior
        loan.balances[month], loan.late[month] = balance, late


def text(month):
    return f"{month // 12}-{month % 12 + 1:02}"


def write_panel(folder, loans):
    _write_fannie(folder, [loan for loan in loans if loan.segment == "enterprise"])
    _write_tape(folder, [loan for loan in loans if loan.segment == "portfolio"])

    def prices(*areas):
        return [
            (area, quarter // 4, quarter % 4 + 1, price) for area in areas for quarter, price in PRICES[area].items()
        ]

    tables = {
        "hpi_at_state": prices("CA", "TX", "OH", "IA"),
        "hpi_at_metro": [("Made, CA", *row, "-") for row in prices("40140", "41860")],
        "hpi_at_3zip": [
            ["Three-Digit ZIP Code", "Year", "Quarter", "Index (NSA)", "Index Type"],
            *((*row, "Native") for row in prices("925")),
        ],
        "scenarios": [
            ["Scenario", "State", "MSA", "Price change %"],
            *(["West Bust", *row] for row in [("", "", -5), ("CA", "", -20), ("CA", "40140", -35)]),
        ],
        "population": [
            ["quarter", "state", "msa", "delinquent", "min_balance", "min_score", "population_loans"],
            *([WEIGHTED_QUARTER, *row[:4], row[4] or "", row[5]] for row in POPULATION),
        ],
    }
    for state, rates in UNEMPLOYMENT.items():
        tables[f"{state}UR"] = [["observation_date", f"{state}UR"], *((f"{text(m)}-01", r) for m, r in rates.items())]
    for name, rows in tables.items():
        (folder / f"{name}.csv").write_bytes(as_csv(rows))


def _write_fannie(folder, loans):
    """A history starts three months late and hides its balance until the eighth. Some lie in two files that overlap."""
    acquisitions, files = [], {"Performance_2007Q1.txt": [], "Performance_2007Q2.txt": []}
    for number, loan in enumerate(loans):
        state, zip3, msa = loan.place
        acquisitions.append(
            fannie_acquisition(
                loan.id,
                **{"origination_month": text(loan.made), "first_payment_month": text(loan.made + 2)},
                **{"amount": loan.amount, "interest_rate_pct": loan.rate, "credit_score": loan.score},
                **{"ltv_pct": loan.ltv, "cltv_pct": loan.cltv, "state": state, "zip3": zip3},
            )
        )
        history = [
            fannie_performance(
                loan.id,
                text(month),
                balance=f"{balance:.2f}" if month >= loan.made + 8 else None,
                months_delinquent=loan.late[month],
                msa=msa or "00000",
            )
            for month, balance in loan.balances.items()
            if month >= loan.made + 3
        ]
        if code := FATES[loan.fate]:
            ending = {"ending_code": code, "ending_month": text(loan.last + 1), "months_delinquent": "X"}
            history.append(fannie_performance(loan.id, text(loan.last + 1), msa=msa or "00000", **ending))
        parts = [(history, []), ([], history), (history[:6], history[3:])][number % 3]
        for rows, part in zip(files.values(), parts, strict=True):
            rows += part
    for name, rows in (files | {"Acquisition_2007Q1.txt": acquisitions}).items():
        write_rows(folder / name, rows)


def _write_tape(folder, loans):
    tape = [["loan_id", "segment", "origination_date", "amount", "rate", "ltv", "cltv", "fico", "state", "zip", "msa"]]
    history = [["loan_id", "month", "months_delinquent", "balance", "current_credit_score", "junior_balance", "ending"]]
    for loan in loans:
        traits = [loan.amount, loan.rate, loan.ltv, loan.cltv, loan.score]
        tape.append([loan.id, loan.segment, text(loan.made), *traits, *loan.place])
        for month, balance in loan.balances.items():
            given = [loan.late[month], f"{balance:.2f}", loan.scores.get(month), loan.juniors.get(month)]
            history.append([loan.id, text(month), *given, ""])
        if code := FATES[loan.fate]:
            history.append([loan.id, text(loan.last + 1), "", 0, "", "", code])
    (folder / "book.csv").write_bytes(as_csv(tape))
    (folder / "book_history.csv").write_bytes(as_csv(history))
