"""Printing where not every sign exists, as in a file or a pipe on Windows."""

import codecs
import sys
import unicodedata

_HANDLER = "trochoid.plain"
_PLAIN = {
    **{"−": "-", "–": "-", "→": "->", "←": "<-", "≤": "<=", "≥": ">=", "≈": "~", "±": "+/-"},
    **{"µ": "u", "·": "*", "×": "x", "°": " deg", "√": "sqrt ", "…": "...", "²": "^2", "³": "^3"},
}


def spell_out_missing_signs() -> None:
    """A minus sign or a µ that became a question mark would change a number's meaning."""
    codecs.register_error(_HANDLER, _spelt_out)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors=_HANDLER)


def _spelt_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_plain, error.object[error.start : error.end])), error.end


def _plain(sign: str) -> str:
    name = unicodedata.name(sign, "")
    if name.startswith("GREEK SMALL LETTER"):
        return name.split()[-1].lower()
    bare = unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode()
    return _PLAIN.get(sign) or bare or "?"
