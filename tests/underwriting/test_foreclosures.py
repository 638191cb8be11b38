"""The state panel of a made book, against plain loops over its months."""

from collections import Counter

from tests.command import caveats, rows
from tests.leverage.made_panel import FATES, made_loans


def test_each_state_year_has_the_loans_that_opened_it_and_those_that_failed(made_book):
    passed = dict(rows(made_book.home, "select loan_id, credit_score from marts.loans"))
    loans, starts = Counter(), Counter()
    for loan in (loan for loan in made_loans() if loan.id in passed):
        last_record = loan.last + bool(FATES[loan.fate])
        failures = [month for month, late in loan.late.items() if late >= 6] + [last_record] * (loan.fate == "loss")
        # A missing score is imputed.
        score = loan.score or passed[loan.id]
        for year in range(
            (loan.made + 3 * (loan.segment == "enterprise")) // 12 + 1, min([*failures, last_record]) // 12 + 1
        ):
            for group in ("all", "subprime" if score < 660 else "prime"):
                loans[group, loan.place[0], year] += 1
                starts[group, loan.place[0], year] += bool(failures) and min(failures) // 12 == year
    found = rows(made_book.home, "select loan_group, state, year, loan_count, rate from marts.state_foreclosures")
    assert sorted(found) == sorted((*key, count, starts[key] / count) for key, count in loans.items())
    assert starts.total() > 200


def test_too_few_states_give_no_split_and_say_how_many_are_needed(made_book):
    assert rows(made_book.home, "from marts.underwriting_decomposition") == []
    said = caveats(made_book.home, "underwriting_too_few")
    assert "needs 10 states with the same 8 years" in said
    assert "has 4 states" in said
