"""What a table by state holds, where only its sheet's name, its file's name or its title says so."""

import re

from python_assets.economy.formats import UnusedSeriesError

STARTS, STOCK, INDEX = "foreclosure_starts", "delinquency_stock", "risk_index"


def measure_in(labels: list[str]) -> str | None:
    """From the first label that names one."""
    for label in labels:
        is_foreclosure, is_delinquency = "foreclos" in label, "delinq" in label
        if re.search(r"risk.?index", label):
            return INDEX
        if is_foreclosure and "start" in label:
            return STARTS
        if is_foreclosure and re.search(r"inventory|stock|in.foreclosure", label):
            return STOCK
        if is_foreclosure != is_delinquency:
            return STARTS if is_foreclosure else STOCK
    return None


def group_in(labels: list[str]) -> str:
    """From the first label that names one."""
    for label in labels:
        if re.search(r"(non|near).?prime", label):
            raise UnusedSeriesError("a table by state of loans that are not all, prime or subprime")
        groups = {"subprime" if sub else "prime" for sub in re.findall(r"(sub.?)?prime", label)}
        if groups:
            return groups.pop() if len(groups) == 1 else "all"
    return "all"


def refuse_other_debts(labels: list[str]) -> None:
    if re.search(r"(?<![a-z])(auto|(credit)?card|student(loan)?)s?(?![a-z])", " ".join(labels)):
        raise UnusedSeriesError("a table by state of debts other than mortgages")
