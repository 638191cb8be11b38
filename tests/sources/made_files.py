"""Small made files of each kind of layout, and archives to put them in."""

import io
import tarfile
import zipfile

from tests.agency_files import (
    add_months,
    fannie_acquisition,
    fannie_one_file,
    fannie_performance,
    freddie_month,
    freddie_origination,
)


def freddie_id(number, quarter="07Q1"):
    return f"F{quarter}{number:07}"


def fannie_id(number):
    return str(100_000_000_000 + number)


def freddie_loans(count, quarter="07Q1", **fields):
    return [freddie_origination(freddie_id(number, quarter), **fields) for number in range(1, count + 1)]


def freddie_history(count, **fields):
    return [freddie_month(freddie_id(1), add_months("2007-03", age), **fields) for age in range(count)]


def _freddie_month(number, amount, seller, release):
    sign = 1 if release >= 47 else -1
    loss = {"ending_code": "09", "ending_month": "2009-02", "months_delinquent": "RA"}
    loss |= {"net_sale_proceeds": f"{-sign * amount / 2:.2f}", "total_costs": f"{sign * 1234.5:.2f}"}
    fields = {"balance": f"{amount}.25", **(loss if number % 3 == 0 else {})}
    return freddie_month(freddie_id(number), "2009-02", release=release, **fields)


def _fannie_month(build, number, amount, **fields):
    loss = {"ending_code": "03", "ending_month": "2009-02", "net_sale_proceeds": f"{amount / 2:.2f}"}
    return build(fannie_id(number), "2009-02", balance=f"{amount}.25", **fields, **(loss if number % 3 == 0 else {}))


# Each takes a loan's number, its amount and its seller's name, and gives one row.
ROW_MAKERS = {
    "freddie-origination-r47": lambda number, amount, seller: freddie_origination(
        freddie_id(number), amount=amount, seller_name=seller, zip3="021"
    ),
    "freddie-origination-r30": lambda number, amount, seller: freddie_origination(
        freddie_id(number), release=30, amount=amount, seller_name=seller, zip3="02100"
    ),
    "freddie-performance-r47": lambda *loan: _freddie_month(*loan, release=47),
    "freddie-performance-r40": lambda *loan: _freddie_month(*loan, release=40),
    "fannie-acquisition": lambda number, amount, seller: fannie_acquisition(
        fannie_id(number), amount=amount, seller_name=seller, zip3="021"
    ),
    "fannie-performance": lambda number, amount, seller: _fannie_month(
        fannie_performance, number, amount, servicer_name=seller
    ),
    "fannie-one-file": lambda number, amount, seller: _fannie_month(
        lambda *row, **fields: fannie_one_file(*row, amount=amount, **fields), number, amount, seller_name=seller
    ),
}


def made_rows(kind, count=12):
    return [ROW_MAKERS[kind](number, 100_000 + 1000 * number, "EXAMPLE BANK, N.A.") for number in range(1, count + 1)]


def zipped(members, compression=zipfile.ZIP_DEFLATED):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as writer:
        for name, content in members.items():
            writer.writestr(zipfile.ZipInfo(name), content, compression)
    return archive.getvalue()


def tarred(members):
    archive = io.BytesIO()
    with tarfile.open(fileobj=archive, mode="w", format=tarfile.GNU_FORMAT) as writer:
        for name, content in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            writer.addfile(entry, io.BytesIO(content))
    return archive.getvalue()
