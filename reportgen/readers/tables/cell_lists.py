"""Cells that hold several names, as a questionnaire saves the answer to "Who are your friends?"."""

from collections.abc import Collection


def list_mark(cells: Collection[str], owners: Collection[str]) -> str | None:
    """What separates the names within `cells`, if they are lists. The parts of "Doe, Ann" name nobody by themselves."""
    for mark in ";,|\n":
        lists = {cell for cell in cells if mark in cell}
        if len(lists) > 1 and not any(mark in owner for owner in owners):
            parts = {part for cell in lists for part in parts_of(cell, mark)}
            if 2 * len(parts & {*owners, *cells}) > len(parts):
                return mark
    return None


def parts_of(cell: str, mark: str | None) -> list[str]:
    return [part.strip() for part in (cell.split(mark) if mark else [cell]) if part.strip()]
