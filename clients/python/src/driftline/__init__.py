"""Client for Driftline, the seismic risk assessment service."""

from driftline.client import Client
from driftline.errors import (
    AssessmentFailed,
    DriftlineError,
    FieldError,
    Refused,
    RowsRejectedWarning,
    StillPending,
    Unavailable,
)

__all__ = [
    "AssessmentFailed",
    "Client",
    "DriftlineError",
    "FieldError",
    "Refused",
    "RowsRejectedWarning",
    "StillPending",
    "Unavailable",
]
