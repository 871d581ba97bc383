"""Four faults of oasislmf 2.5.5's financial module, each with the change that mends it.

The changes are made to the loaded functions, never to the installed files, and need NUMBA_DISABLE_JIT=1. A difference
from Driftline that goes away under them is thereby traced to its cause.
"""

from __future__ import annotations

import inspect
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from oasislmf.pytools.fm import back_allocation, compute_sparse, policy_extras

#: For each fault: the function, a pattern in its source, and what takes its place.
FAULTS: dict[str, list[tuple[Any, str, str]]] = {
    "later layers forget what each item had deducted": [
        (compute_sparse.first_time_layer_extra, r"if base_children_count == 1:", "if True:"),
    ],
    # A fall is marked by a negative factor, which a fall to nothing lacks.
    "items keep an amount that has fallen to zero in their sum": [
        (back_allocation.back_alloc_extra_a2, r"= - (extra\[val_i, (?:OVER|UNDER)LIMIT\])", r"= -1e-30 - \1"),
        (back_allocation.back_alloc_extra_a2, r"(child_sidx\[val_i\], UNDERLIMIT\]) == 0", r"\1 > -1e-20"),
    ],
    "a maximum at or below the deductible is ignored under a limit on the share of loss": [
        (policy_extras.calcrule_36, r"> max_ded_left > 0", "> max_ded_left and policy['deductible3'] > 0"),
    ],
    "the room under a limit on the share of loss is overstated": [
        (policy_extras.calcrule_15, r"min2\(effective_limit,", "min2(loss_in[i] * policy['limit1'],"),
        (policy_extras.calcrule_15, r"min2\((effective_limit - loss_in\[i\]),", r"min2((\1) * (1 - policy['limit1']),"),
    ],
}


@contextmanager
def mended(faults: Iterable[str]) -> Iterator[None]:
    """Within it, Oasis runs without these faults."""
    sources: dict[Any, str] = {}
    for fault in faults:
        for function, pattern, change in FAULTS[fault]:
            sources[function], count = re.subn(pattern, change, sources.get(function) or inspect.getsource(function))
            if not count:
                raise LookupError(f"{function.__name__} has no {pattern}")
    originals = {function: function.__code__ for function in sources}
    try:
        for function, source in sources.items():
            names = dict(function.__globals__)
            exec(source, names)
            function.__code__ = names[function.__name__].__code__
        yield
    finally:
        for function, code in originals.items():
            function.__code__ = code
