"""Lists as DataFrames. Only this module needs pandas."""

from __future__ import annotations

import io
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd


def frame(items: Iterable[dict[str, Any]], columns: Sequence[str]) -> pd.DataFrame:
    """Nested fields become columns such as ``shaking.median``. ``columns`` come first, and are always there."""
    try:
        import pandas as pd
    except ImportError as missing:
        raise ImportError("DataFrames need pandas: install the extra, driftline[pandas]") from missing
    table = pd.json_normalize(list(items))
    return table.reindex(columns=[*columns, *(name for name in table.columns if name not in columns)])


def csv(table: pd.DataFrame) -> bytes:
    """A named index is kept as a column, since it often holds the ids."""
    named = any(name is not None for name in table.index.names)
    return table.to_csv(index=named, lineterminator="\n").encode()


def ord_table(content: bytes) -> pd.DataFrame:
    """Names stay text, even those such as 007 and NA."""
    import pandas as pd

    names = dict.fromkeys(("Portfolio", "Group", "Currency"), str)
    return pd.read_csv(io.BytesIO(content), converters=names)
