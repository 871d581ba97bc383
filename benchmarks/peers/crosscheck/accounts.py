"""Made-up OED files, in which each portfolio is one account with terms drawn at random, and some have treaties."""

from __future__ import annotations

import csv
import random
from pathlib import Path

Row = dict[str, object]
COVERAGES = {"1Building": "BuildingTIV", "2Other": "OtherTIV", "3Contents": "ContentsTIV", "4BI": "BITIV"}
#: A location's tags, and each tag's priority.
TAGS = [[""], ["a"], ["b"], ["a", "top"], ["b", "top"]]
PRIORITIES = {"a": 1, "b": 1, "top": 2}
RISK_LEVELS = {"PR": ["LOC", "POL", "ACC"], "QS": ["LOC", "ACC"], "CXL": [""], "FAC": ["ACC"], "SS": ["ACC"]}


class Accounts:
    """The rows of the four files."""

    def __init__(self, count: int, seed: int) -> None:
        self._random = random.Random(seed)
        self.files: dict[str, list[Row]] = {"location": [], "account": [], "ri_info": [], "ri_scope": []}
        self.locations = 0
        for number in range(count):
            keys: Row = {"PortNumber": f"p{number}", "AccNumber": "A"}
            tags = [self._random.choice(TAGS) for _ in range(self._random.randint(1, 4))]
            value = sum(self._location(keys | {"LocNumber": i + 1}, own) for i, own in enumerate(tags))
            self._layers(keys, sorted({tag for own in tags for tag in own if tag}), value)
            for _ in range(self._random.choice([0, 0, 1, 2])):
                self._treaty(keys, value)

    def write(self, folder: Path) -> None:
        for name, rows in self.files.items():
            with (folder / f"{name}.csv").open("w", newline="") as file:
                writer = csv.DictWriter(file, list(dict.fromkeys(column for row in rows for column in row)))
                writer.writeheader()
                writer.writerows(rows)

    def _amount(self, value: float, least: float, most: float) -> int:
        return max(100, round(value * self._random.uniform(least, most) / 100) * 100)

    def _terms(self, prefix: str, group: str, value: float, chance: float) -> Row:
        draw = self._random.random
        terms: Row = {}
        if value == 0 or draw() > chance:
            return terms
        if draw() < 0.8:
            kind = self._random.choice([0, 0, 1, 2])
            terms |= {"DedType": kind, "Ded": [self._amount(value, 0.005, 0.05), 0.1, 0.02][kind]}
        if draw() < 0.3:
            terms["MinDed"] = self._amount(value, 0.01, 0.04)
        if draw() < 0.3:
            terms["MaxDed"] = self._amount(value, 0.04, 0.06) if "MinDed" in terms else self._amount(value, 0.01, 0.06)
        if draw() < 0.5:
            kind = self._random.choice([0, 0, 1, 2])
            terms |= {"LimitType": kind, "Limit": [self._amount(value, 0.1, 0.7), 0.6, 0.3][kind]}
        return {f"{prefix}{name}{group}": term for name, term in terms.items()}

    def _location(self, keys: Row, tags: list[str]) -> float:
        values = {group: self._amount(1e6, 0.1, 1) * (self._random.random() < 0.5) for group in COVERAGES}
        values["1Building"] = self._amount(1e6, 0.3, 2)
        total = sum(values.values())
        row = keys | {"CountryCode": "US", "LocCurrency": "USD", "LocPerilsCovered": "QEQ", "LocPeril": "QEQ"}
        for group, column in COVERAGES.items():
            row |= {column: values[group]} | self._terms("Loc", group, values[group], 0.3)
        row |= self._terms("Loc", "5PD", total - values["4BI"], 0.25) | self._terms("Loc", "6All", total, 0.4)
        self.files["location"] += [row | {"CondTag": tag} for tag in tags]
        self.locations += 1
        return total

    def _layers(self, keys: Row, tags: list[str], value: float) -> None:
        """At most two: Oasis can lose one of three layers."""
        attachment = 0
        for number in range(1, self._random.randint(1, 2) + 1):
            limit = self._amount(value, 0.1, 0.5)
            row = keys | {"PolNumber": f"P{number}", "LayerNumber": number, "AccCurrency": "USD"}
            row |= {"PolPerilsCovered": "QEQ", "PolPeril": "QEQ", "LayerAttachment": attachment, "LayerLimit": limit}
            row |= {"LayerParticipation": self._random.choice([1, 0.5])} | self._terms("Pol", "6All", value, 0.6)
            conditions = [
                {"CondTag": tag, "CondNumber": f"{number}{tag}", "CondPriority": PRIORITIES[tag], "CondPeril": "QEQ"}
                | self._terms("Cond", "6All", value / 2, 0.8)
                for tag in tags
            ]
            self.files["account"] += [row | condition for condition in conditions] or [row]
            attachment += limit

    def _treaty(self, keys: Row, value: float) -> None:
        kind = self._random.choice(list(RISK_LEVELS))
        number: Row = {"ReinsNumber": len(self.files["ri_info"]) + 1}
        row = number | {"ReinsPeril": "QEQ", "ReinsCurrency": "USD", "ReinsType": kind, "PlacedPercent": 0.9}
        row |= {"RiskLevel": self._random.choice(RISK_LEVELS[kind]), "InuringPriority": self._random.randint(1, 2)}
        row |= {"CededPercent": 0.4 if kind == "QS" else 1}
        row |= {"RiskAttachment": self._amount(value, 0, 0.02) * (kind in ("PR", "FAC"))}
        row |= {"RiskLimit": self._amount(value, 0.02, 0.1) * (kind != "CXL")}
        row |= {"OccAttachment": self._amount(value, 0, 0.05) * (kind in ("PR", "CXL"))}
        row |= {"OccLimit": self._amount(value, 0.05, 0.2) * (kind != "FAC")}
        self.files["ri_info"].append(row)
        self.files["ri_scope"].append(number | keys | {"CededPercent": 0.3 if kind == "SS" else ""})
