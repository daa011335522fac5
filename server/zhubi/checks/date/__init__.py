"""Dates that cannot exist."""

from zhubi.checks.date.check import DateCheck
from zhubi.checks.date.rules import RULES

__all__ = ["RULES", "DateCheck"]
