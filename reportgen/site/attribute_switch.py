"""The attributes that a graph's page can colour its vertices by."""

from collections.abc import Sequence
from typing import Any

from reportgen.figures import AttributeComposition
from reportgen.site.listing import showable


def attributes_for_scripts(
    choices: Sequence[AttributeComposition], shown: AttributeComposition | None
) -> list[dict[str, Any]]:
    """Each vertex's class is one letter, from "a" on."""
    return [
        {
            "name": showable(choice.attribute),
            "isShown": shown is not None and choice.attribute == shown.attribute,
            "values": [showable(value) for value in choice.colours],
            "colours": list(choice.colours.values()),
            "noValue": choice.no_value,
            "letters": (choice.classes + ord("a")).astype("u1").tobytes().decode(),
        }
        for choice in choices
    ]
