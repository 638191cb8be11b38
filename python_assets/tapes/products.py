"""What a product's name tells: `7/6 SOFR ARM IO` is adjustable after 84 months, and interest-only."""

import re

_HYBRID = re.compile(r"(?<![\d/])(?P<years>[1-57]|10|15) ?[/_-] ?(?:[15]|6m?|2[5-8])(?![\d/])")
_ARM_OF_YEARS = re.compile(r"(?<!\d)(?P<years>[1-57]|10)[ -]?(?:yr|year)s?[ -]?(?:hybrid )?arm")
# Each field's value, and the words that give it. A word ends at anything but a letter.
_WORDS: dict[tuple[str, str | bool], str] = {
    ("rate_type", "fixed"): "fixed(rate)?|frm|fxd",
    ("rate_type", "adjustable"): "arm|adjustable(rate)?|variable|floating|hybrid",
    ("interest_only", True): r"i/?o|interest[ _-]?only",
    ("balloon", True): "balloon",
    ("negative_amortization", True): r"neg(ative)?[ _-]?am[a-z]*|option[ _-]?arm",
    ("segment", "fha"): "fha",
    ("segment", "va"): "va",
}
PRODUCT_FIELDS = ("initial_fixed_months", *dict.fromkeys(name for name, _ in _WORDS))


def traits_of(name: str) -> dict[str, str | bool | int]:
    text = name.lower()
    # "Non-IO" and "no balloon" say the opposite.
    text = re.sub(r"(?<![a-z])no[nt]?[ _-]+(interest[ _-]only|neg[ _-]am|[a-z/]+)", " ", text)
    traits: dict[str, str | bool | int] = {
        field: value for (field, value), words in _WORDS.items() if re.search(f"(?<![a-z])({words})(?![a-z])", text)
    }
    hybrid = _HYBRID.search(text) or _ARM_OF_YEARS.search(text)
    if hybrid and not re.search("balloon|buy ?down", text) and traits.get("rate_type") != "fixed":
        traits |= {"rate_type": "adjustable", "initial_fixed_months": 12 * int(hybrid["years"])}
    return traits
