"""What can go wrong."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple


class FieldError(NamedTuple):
    """One fault: a JSON Pointer into the request, or ``?name`` for a parameter."""

    pointer: str
    detail: str


class DriftlineError(Exception):
    """The base of this package's errors."""


class Refused(DriftlineError):
    """The gateway refused the request, and would refuse it again."""

    def __init__(self, status: int, problem: Mapping[str, Any]) -> None:
        super().__init__(status, problem)
        self.status = status
        self.detail: str = problem.get("detail", "")
        self.errors = [FieldError(e.get("pointer", ""), e.get("detail", "")) for e in problem.get("errors", [])]

    def __str__(self) -> str:
        faults = "; ".join(f"{e.pointer}: {e.detail}" if e.pointer else e.detail for e in self.errors)
        return f"HTTP {self.status}: {faults or self.detail}"


class Unavailable(DriftlineError):
    """The gateway could not be reached, or could not take the request, through every retry."""


class AssessmentFailed(DriftlineError):
    """The building was accepted, but could not be assessed."""

    def __init__(self, assessment: Mapping[str, Any]) -> None:
        super().__init__(assessment)
        self.assessment = assessment

    def __str__(self) -> str:
        error = self.assessment["error"]
        return (
            f"{self.assessment['buildingId']} failed at the {error['stage']} stage ({error['code']}): {error['detail']}"
        )


class AnalysisFailed(DriftlineError):
    """The analysis was accepted, but could not be finished."""

    def __init__(self, analysis: Mapping[str, Any]) -> None:
        super().__init__(analysis)
        self.analysis = analysis

    def __str__(self) -> str:
        return f"Analysis {self.analysis['id']} failed: {self.analysis['error']}"


class StillPending(DriftlineError):
    """Time ran out. The work goes on, and its result will be at ``location``."""

    def __init__(self, location: str) -> None:
        super().__init__(location)
        self.location = location

    def __str__(self) -> str:
        return f"No result yet. The work goes on: look for it at {self.location}"


class RowsRejectedWarning(UserWarning):
    """An import left rows out."""
