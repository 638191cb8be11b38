"""Ends a batch when one of its workers has gone. Celery's executor would wait for that worker's task for ever."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from celery.signals import after_task_publish

from orchestration.workers.services import celery_app
from python_assets.settings import WorkerSettings

POLL_SECONDS = 5
MISSED_POLLS = 4


@contextmanager
def watching(settings: WorkerSettings, workers: set[str]) -> Iterator[set[str]]:
    """Yields the workers that were lost, which fills while the block runs."""
    lost: set[str] = set()
    task_ids: list[str] = []
    is_over = threading.Event()

    def note_task(headers: dict[str, Any], **others: Any) -> None:
        task_ids.append(headers["id"])

    def watch() -> None:
        missed = dict.fromkeys(workers, 0)
        with celery_app(settings) as app:
            while not is_over.wait(1):
                replies = app.control.ping(list(missed), timeout=POLL_SECONDS, limit=len(missed))
                answered = {name for reply in replies for name in reply}
                missed = {name: 0 if name in answered else count + 1 for name, count in missed.items()}
                lost.update(name for name, count in missed.items() if count >= MISSED_POLLS)
                for task_id in list(task_ids) if lost else []:
                    if not app.AsyncResult(task_id).ready():
                        app.backend.mark_as_failure(task_id, ConnectionError("A worker was lost."))

    after_task_publish.connect(note_task)
    threading.Thread(target=watch, daemon=True).start()
    try:
        yield lost
    finally:
        is_over.set()
        after_task_publish.disconnect(note_task)
