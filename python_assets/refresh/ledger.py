"""What each asset was last made from. An asset is out of date when one of those has changed since.

Versions are hashes of content, so work that gives the same result again leaves what follows it up to date. The ledger
lies in dbt/, which an upgrade empties.
"""

from collections.abc import Iterable
from datetime import date
from typing import Any

from python_assets.build_inputs import request_quarters, requested_quarters
from python_assets.files import read_cached_json, write_json
from python_assets.fingerprints import fingerprint_of
from python_assets.home import Home
from python_assets.quarters import all_quarters

KNOWN_QUARTERS, REQUESTED_QUARTERS = "quarters/known", "quarters/requested"

# What the UI shows of an asset: its row count, figures to plot, a preview.
Facts = dict[str, Any]


class Ledger:
    """Read it under the home's lock. `forget` an asset before touching it, so that a killed run leaves no claim."""

    def __init__(self, home: Home) -> None:
        self._file = home.dbt / "ledger.json"
        self._entries: dict[str, dict[str, Any]] = read_cached_json(self._file, {})

    def version(self, name: str) -> str | None:
        return self._entries.get(name, {}).get("version")

    def facts(self, name: str) -> Facts:
        return dict(self._entries[name]["facts"])

    def versions(self, names: Iterable[str]) -> dict[str, str | None]:
        return {name: self.version(name) for name in sorted(names)}

    def is_current(self, name: str, parents: Iterable[str]) -> bool:
        now = self.versions(parents)
        return name in self._entries and self._entries[name]["made_from"] == now and None not in now.values()

    def outdated(self, names: Iterable[str]) -> list[str]:
        return sorted(
            name for name in names if not self.is_current(name, self._entries.get(name, {}).get("made_from", ()))
        )

    def record(self, name: str, version: str | None, parents: Iterable[str] = (), facts: Facts | None = None) -> None:
        self._entries[name] = {"version": version, "made_from": self.versions(parents), "facts": facts or {}}

    def forget(self, names: Iterable[str]) -> None:
        for name in names:
            self._entries.pop(name, None)
        self.save()

    def save(self) -> None:
        write_json(self._file, self._entries)


def note_quarters(home: Home, quarters: Iterable[str]) -> None:
    """Requests these too, which puts out of date whatever reads the requested quarters."""
    request_quarters(home, quarters)
    ledger = Ledger(home)
    ledger.record(KNOWN_QUARTERS, fingerprint_of(all_quarters(date.today())))
    ledger.record(REQUESTED_QUARTERS, fingerprint_of(ledger.version(KNOWN_QUARTERS), sorted(requested_quarters(home))))
    ledger.save()
