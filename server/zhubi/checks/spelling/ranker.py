"""The one model that decides how likely an edit is to be right, and where to draw the lines."""

import json
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from zhubi.checks.spelling.evidence import Evidence
from zhubi.checks.spelling.evidence.records import Records
from zhubi.language.resources import loading
from zhubi.language.sessions import Floats, Session, as_rows, shipped_session


class Fitted(NamedTuple):
    """Log-odds, fitted on labelled text with the trees."""

    gate: float  # that pass the gate
    screen: float
    low: float  # that are reported at each sensitivity
    normal: float
    high: float
    safe: float  # from which a fix is applied unasked
    habit: float  # lost each time that a form's use in the document doubles
    erratum_habit: float  # the same for a listed erratum


@cache
def fitted() -> Fitted:
    with loading("spelling/thresholds.json") as path:
        stored = json.loads(path.read_bytes())
        return Fitted(*(float(stored[name]) for name in Fitted._fields))


@dataclass(frozen=True)
class Ranker:
    trees: Session
    records: Records

    def log_odds(self, evidence: Evidence) -> Floats:
        """That each edit mends a real error, if the text has been published."""
        rows = [as_rows(evidence.features), self.records.look_up(evidence.keys)]
        return self.trees.score(np.hstack(rows))


@cache
def shipped_ranker() -> Ranker:
    with loading("spelling/records.npz") as path, np.load(path) as stored:
        records = Records(stored["keys"], stored["surprises"])
    return Ranker(shipped_session("spelling/ranker.onnx"), records)
