"""Fannie Mae's real 2007Q3 loans, marked to market straight from the raw files."""

from collections import defaultdict

import pandas as pd


def zip_prices(real_data):
    sheet = pd.read_excel(real_data / "macro" / "HPI_AT_3zip.xlsx", header=None, engine="calamine", usecols="A:D")
    rows = sheet.apply(pd.to_numeric, errors="coerce").dropna().to_numpy()
    return {(int(zip3), int(4 * year + quarter - 1)): index for zip3, year, quarter, index in rows}


def month_of(date):
    return 12 * int(date[-4:]) + int(date[:2]) - 1


def real_stock(real_data):
    """A row for each loan with a history and each quarter's end at which it was outstanding."""
    folder, prices = real_data / "fannie-2007q3", zip_prices(real_data)
    histories = defaultdict(dict)
    for line in (folder / "Performance_2007Q3.txt_0").read_text().splitlines():
        fields = line.split("|")
        histories[fields[0]][month_of(fields[1])] = (float(fields[4]) if fields[4] else None, fields[12])
    acquisitions = [line.split("|") for line in (folder / "Acquisition_2007Q3.txt").read_text().splitlines()]
    return pd.DataFrame(
        row
        for fields in acquisitions
        if fields[0] in histories
        for row in _quarters(fields, histories[fields[0]], prices)
    )


def _quarters(fields, history, prices):
    interest, amount, term = float(fields[3]) / 1200, float(fields[4]), int(fields[5])
    made, first_payment, zip3 = month_of(fields[6]), month_of(fields[7]), int(fields[19])
    ltv, cltv = float(fields[8]), float(fields[9] or fields[8])
    payment = amount * interest / (1 - (1 + interest) ** -term)
    end = 1 + max(month for month, (_, ending) in history.items() if not ending)
    balance, is_masked = amount, True
    for month in range(made, end):
        if reported := history.get(month, (None,))[0]:
            balance, is_masked = reported, False
        elif is_masked and month >= first_payment:
            balance += balance * interest - payment
        if month % 3 == 2:
            rise = prices[zip3, month // 3] / prices[zip3, made // 3]
            yield {
                **{"loan_id": fields[0], "state": fields[18], "quarter": f"{month // 12}Q{month % 12 // 3 + 1}"},
                **{"balance": balance, "is_masked": is_masked, "cltv": (ltv * balance / amount + cltv - ltv) / rise},
            }
