"""Client for Driftline, the seismic risk assessment service."""

from driftline.client import Client
from driftline.errors import (
    AnalysisFailed,
    AssessmentFailed,
    DriftlineError,
    FieldError,
    Refused,
    RowsRejectedWarning,
    StillPending,
    Unavailable,
)

__all__ = [
    "AnalysisFailed",
    "AssessmentFailed",
    "Client",
    "DriftlineError",
    "FieldError",
    "Refused",
    "RowsRejectedWarning",
    "StillPending",
    "Unavailable",
]
