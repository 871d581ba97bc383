"""Shakes a portal frame in OpenSeesPy. Each side is a chain of zero-length elements from the ground to the beam."""

from __future__ import annotations

import json
import math
import sys
import time
from pathlib import Path
from typing import Any

import openseespy.opensees as ops

GRAVITY = 9.80665
GROUND, BEAM = 1, 2
#: The tag of each side's foundation, and of the node above it. Its column's, slider's and dowel's follow.
SIDES = {"left": 10, "right": 20}
#: A slider that sticks is this many times as stiff as its column.
STICKING = 2000
TOLERANCE = 1e-9
#: Plain Newton overshoots where a slider reverses, and the slider keeps the slip of the rejected iteration. Starting
#: each step from the initial stiffness avoids that. The spelling is OpenSees's, which ignores any other.
SLIDING_NEWTON = ("Newton", "-intialThenCurrent")


def spring(tag: int, below: int, above: int, element: dict[str, float]) -> None:
    stiffness = element["stiffness"]
    if "yieldForce" in element:
        ops.uniaxialMaterial(
            "Steel01", tag, element["yieldForce"], stiffness, element["postYieldStiffness"] / stiffness
        )
    else:
        ops.uniaxialMaterial("Elastic", tag, stiffness)
    ops.element("zeroLength", tag, below, above, "-mat", tag, "-dir", 1)


def build(frame: dict[str, Any], slides: bool) -> list[int]:
    """Returns the elements to record. A frame that cannot slide needs no slider and no vertical motion."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    mass = frame["mass"]
    ops.node(GROUND, 0.0, 0.0)
    ops.fix(GROUND, 1, 1, 1)
    ops.node(BEAM, 0.0, 0.0, "-mass", float(mass), float(mass), 0.0)
    ops.fix(BEAM, 0, int(not slides), 1)
    recorded, stiffness = [], 0.0
    for side, tag in SIDES.items():
        foundation, column, connection = (
            frame[name] | frame.get(side, {}).get(name, {}) for name in ("foundation", "column", "connection")
        )
        stiffness += 1 / (1 / foundation["stiffness"] + 1 / column["stiffness"])
        for node in (tag, tag + 1) if slides else (tag,):
            ops.node(node, 0.0, 0.0)
            ops.fix(node, 0, 1, 1)
        spring(tag, GROUND, tag, foundation)
        spring(tag + 1, tag, tag + 1 if slides else BEAM, column)
        recorded += [tag, tag + 1]
        if slides:
            # The slider's axial spring is half the beam's, so its friction follows the beam's bouncing.
            ops.frictionModel("Coulomb", tag, connection["friction"])
            ops.uniaxialMaterial("Elastic", tag + 2, frame["verticalStiffness"] / 2)
            materials = ("-P", tag + 2, "-Mz", tag + 2, "-orient", 0.0, 1.0, 0.0, -1.0, 0.0, 0.0)
            ops.element("flatSliderBearing", tag + 2, tag + 1, BEAM, tag, STICKING * column["stiffness"], *materials)
            spring(tag + 3, tag + 1, BEAM, connection)
            recorded.append(tag + 3)
    ops.uniaxialMaterial("Elastic", 1, 0.0, 2 * frame["dampingHorizontal"] * math.sqrt(stiffness * mass))
    ops.uniaxialMaterial("Elastic", 2, 0.0, 2 * frame["dampingVertical"] * math.sqrt(frame["verticalStiffness"] * mass))
    ops.element("zeroLength", 1, GROUND, BEAM, "-mat", 1, 2, "-dir", 1, 2)
    return recorded


def choose_solver(*algorithm: str) -> None:
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("BandGeneral")
    ops.test("NormDispIncr", TOLERANCE, 25)
    ops.algorithm(*algorithm)


def apply_weight(mass: float) -> None:
    ops.timeSeries("Constant", 3)
    ops.pattern("Plain", 3, 3)
    ops.load(BEAM, 0.0, -mass * GRAVITY, 0.0)
    choose_solver("Newton")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    if ops.analyze(1):
        sys.exit("The frame did not settle under its weight.")
    ops.wipeAnalysis()


def advance(steps: int, step: float) -> None:
    """A step that does not converge is taken again with the initial stiffness throughout."""
    end = steps * step
    while (left := round((end - ops.getTime()) / step)) > 0 and ops.analyze(left, step):
        ops.test("NormDispIncr", TOLERANCE / 100, 200_000)
        ops.algorithm("ModifiedNewton", "-initial")
        if ops.analyze(1, step):
            sys.exit(f"No convergence at {ops.getTime()} s.")
        ops.test("NormDispIncr", TOLERANCE, 25)
        ops.algorithm(*SLIDING_NEWTON)


def peaks(job: dict[str, Any], motions: list[list[float]]) -> list[float]:
    frame, slides = job["frame"], job["slides"]
    recorded = build(frame, slides)
    if slides:
        apply_weight(frame["mass"])
    for direction, motion in enumerate(motions if slides else motions[:1], 1):
        ops.timeSeries("Path", direction, "-dt", job["step"], "-values", *motion, "-factor", GRAVITY)
        ops.pattern("UniformExcitation", direction, direction, "-accel", direction)
    ops.recorder("EnvelopeNode", "-file", "beam.out", "-precision", 9, "-node", BEAM, "-dof", 1, "disp")
    ops.recorder("EnvelopeElement", "-file", "elements.out", "-precision", 9, "-ele", *recorded, "deformation")
    linear = not slides and not any("yieldForce" in frame[name] for name in ("foundation", "column"))
    choose_solver(*(("Linear", "-factorOnce") if linear else SLIDING_NEWTON if slides else ("Newton",)))
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    advance((len(motions[0]) - 1) * job["parts"], job["step"] / job["parts"])
    ops.wipe()
    # An envelope's last line holds the largest absolute values.
    lines = (Path(file).read_text().splitlines()[-1] for file in ("beam.out", "elements.out"))
    return [float(peak) for line in lines for peak in line.split()]


def main() -> None:
    job = json.loads(Path(sys.argv[1]).read_text())
    records = [
        [[float(value) for value in Path(f"{record}-{suffix}.txt").read_text().split()] for suffix in "hv"]
        for record in job["records"]
    ]
    start = time.process_time()
    found = [peaks(job, motions) for motions in records]
    Path(sys.argv[2]).write_text(json.dumps({"seconds": time.process_time() - start, "peaks": found}))


if __name__ == "__main__":
    main()
