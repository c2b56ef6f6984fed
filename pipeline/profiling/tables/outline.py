"""What the tables [part] and [tool] share."""

from typing import Any

from .points import PointKeys
from .shape import ShapeKeys


class OutlineTable(ShapeKeys, PointKeys):
    """The keys that give an outline, by points or as a built-in shape."""

    @property
    def is_given(self) -> bool:
        return self.points is not None or self.shape is not None

    def given(self, keys: tuple[str, ...]) -> dict[str, Any]:
        return {key: getattr(self, key) for key in keys if key in self.model_fields_set}
