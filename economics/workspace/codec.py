"""Documents as stored: compressed JSON, with each well's volumes kept once, apart, under their digest."""

import hashlib
import json
import sqlite3
import zlib
from typing import Any
from weakref import WeakKeyDictionary, WeakValueDictionary

import numpy as np

from economics.case.document import Document
from economics.volumes import Volumes

_VOLUMES = "$volumes"


class Codec:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection
        # Every revision hands out the same object for the same volumes, which is what keeps their fits.
        self._by_digest: WeakValueDictionary[str, Volumes] = WeakValueDictionary()
        self._digests: WeakKeyDictionary[Volumes, str] = WeakKeyDictionary()

    def encode(self, document: Document) -> bytes:
        return zlib.compress(json.dumps(document, default=self._store, allow_nan=False).encode(), 1)

    def decode(self, stored: bytes) -> Document:
        document: Document = json.loads(zlib.decompress(stored), object_hook=self._restore)
        return document

    def forget_uncommitted(self) -> None:
        """After a rollback, volumes that were thought stored may not be."""
        self._digests.clear()

    def volumes_are_intact(self) -> bool:
        rows = self._connection.execute("SELECT digest, first_month, streams, data FROM volumes")
        return all(digest == _digest(*row) for digest, *row in rows)

    def _store(self, volumes: Volumes) -> Document:
        if volumes not in self._digests:
            streams, data = ",".join(volumes.streams), np.array([*volumes.streams.values()], "<f8").tobytes()
            digest = _digest(volumes.first_month, streams, data)
            row = (digest, int(volumes.first_month), streams, data)
            self._connection.execute("INSERT OR IGNORE INTO volumes VALUES (?, ?, ?, ?)", row)
            self._digests[volumes] = digest
            self._by_digest.setdefault(digest, volumes)
        return {_VOLUMES: self._digests[volumes]}

    def _restore(self, keys: dict[str, Any]) -> Any:
        digest = keys.get(_VOLUMES)
        if not isinstance(digest, str):
            return keys
        volumes = self._by_digest.get(digest)
        if volumes is None:
            query = "SELECT first_month, streams, data FROM volumes WHERE digest = ?"
            first_month, streams, data = self._connection.execute(query, (digest,)).fetchone()
            names = streams.split(",")
            volumes = Volumes(
                first_month, dict(zip(names, np.frombuffer(data, "<f8").reshape(len(names), -1), strict=True))
            )
            self._by_digest[digest], self._digests[volumes] = volumes, digest
        return volumes


def _digest(first_month: int, streams: str, data: bytes) -> str:
    return hashlib.sha256(f"{first_month}:{streams}:".encode() + data).hexdigest()[:32]
