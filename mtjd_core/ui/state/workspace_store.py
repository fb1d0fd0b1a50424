"""Workspaces kept in memory between visits, each under a token that cannot be guessed."""

import secrets
import threading
import time
from collections import OrderedDict

from mtjd_core.ui.state.workspace import Workspace

KEPT_SECONDS = 12 * 3600
MOST_KEPT = 200


class WorkspaceStore:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._kept: OrderedDict[str, tuple[float, Workspace]] = OrderedDict()

    def open(self, token: str | None) -> tuple[str, Workspace | None]:
        """A copy of the token's workspace, if it is known, and always a new token.

        So two visitors never share one: nobody can plant a token and then read what is uploaded under it.
        """
        with self._lock:
            self._forget_old()
            kept = self._kept.get(token or "")
        return secrets.token_urlsafe(16), kept[1].fork() if kept else None

    def keep(self, token: str, workspace: Workspace) -> None:
        with self._lock:
            self._kept[token] = time.monotonic(), workspace
            self._kept.move_to_end(token)
            self._forget_old()

    def _forget_old(self) -> None:
        oldest_allowed = time.monotonic() - KEPT_SECONDS
        while self._kept and (len(self._kept) > MOST_KEPT or next(iter(self._kept.values()))[0] < oldest_allowed):
            self._kept.popitem(last=False)


WORKSPACES = WorkspaceStore()
