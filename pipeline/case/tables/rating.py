"""The table [rating]."""

from ...inputs.document import Table


class RatingTable(Table):
    """The conditions of a rating by ISO 6336."""
