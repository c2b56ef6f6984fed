"""Numbers as drawings and handbooks write them: 1 3/4, 1½, 14°30', 30 × 10⁶."""

import re
import unicodedata

_DECIMAL = r"(?:\d+\.?\d*|\.\d+)"
_PLAIN = re.compile(rf"({_DECIMAL}(?:[eE][+-]?\d+)?)\s*(\D.*|1\s*/\s*[^\W\d].*)?")
_FRACTION = re.compile(r"(?:(\d+)(?:\s+|\s*-\s*))?(\d+)\s*/\s*(\d+)\s*([^\d.,/].*)?")
_POWER_OF_TEN = re.compile(rf"^({_DECIMAL})\s*[x×*·]\s*10(?:(?:\^|\*\*)([+-]?\d+)|([⁻⁰¹²³⁴-⁹]+))")
_MINUTES = r"""(?:['′’‘´`]|(?:arc)?min(?:utes?)?\b\.?|m\b|m(?=\d))"""
_SECONDS = r"""(?:["″”“]|['′’´]{2}|(?:arc)?sec(?:onds?)?\.?|s)"""
_SEXAGESIMAL = re.compile(
    rf"(\d+)\s*(?:[°º˚]|deg(?:rees?)?\.?|d)[\s-]*({_DECIMAL})\s*"
    rf"(?:{_MINUTES}\s*(?:({_DECIMAL})\s*{_SECONDS}?)?)?",
    re.IGNORECASE,
)
_LONGEST = 100


def number_and_unit(written: str) -> tuple[float, str]:
    """Raises ValueError with the words that follow "key = value" in a message."""
    text = _plain_signs(written) if len(written.strip()) < _LONGEST else ""
    if re.match(r"[+-]?[\d.]*,\d", text):
        raise ValueError(
            "has a decimal comma or a thousands separator. "
            "Write decimals with a point, and no separator."
        )
    signed = text.startswith(("+", "-"))
    number, unit = _unsigned(text[signed:].lstrip())
    return -number if text.startswith("-") else number, unit


def is_fraction(value: object) -> bool:
    return isinstance(value, str) and bool(re.search(r"\d\s*/\s*\d", _plain_signs(value)))


def _plain_signs(text: str) -> str:
    spelt_out = re.sub(
        "[¼-¾⅐-⅞]", lambda found: " " + unicodedata.normalize("NFKC", found[0]), text
    )
    return spelt_out.translate(str.maketrans("−–⁄∕", "--//")).strip()


def _unsigned(text: str) -> tuple[float, str]:
    if found := _SEXAGESIMAL.fullmatch(text):
        degrees, minutes, seconds = (float(part or 0) for part in found.groups())
        if max(minutes, seconds) >= 60:
            raise ValueError("has 60 minutes or seconds, or more. Write it like 14°30'.")
        return degrees + minutes / 60 + seconds / 3600, "°"
    if found := _FRACTION.fullmatch(text):
        whole, above, below = (int(part or 0) for part in found.groups()[:3])
        if below == 0 or (found[1] and above >= below):
            raise ValueError("is not a fraction that can be read. Write one such as 1 3/4.")
        return whole + above / below, found[4] or ""
    if found := _PLAIN.fullmatch(_POWER_OF_TEN.sub(_with_exponent, text)):
        return float(found[1]), found[2] or ""
    raise ValueError("is not a number. Write one such as 2.5.")


def _with_exponent(found: re.Match[str]) -> str:
    exponent = unicodedata.normalize("NFKC", found[2] or found[3]).replace("−", "-")
    return f"{found[1]}e{exponent}"
