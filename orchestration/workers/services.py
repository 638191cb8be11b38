"""Redis and PostgreSQL, as the settings name them."""

from importlib.util import find_spec
from typing import Any

from python_assets.errors import UserError
from python_assets.fingerprints import fingerprint_of
from python_assets.home import Home
from python_assets.settings import WorkerSettings

POSTGRES_VARIABLE, REDIS_VARIABLE = "MORTGAGE_RISK_POSTGRES_URL", "MORTGAGE_RISK_REDIS_URL"
CONNECT_SECONDS = 10


def queue_of(home: Home) -> str:
    """By its path, so that a task goes only to a worker that has the home in the same place."""
    return f"mortgage-risk-{fingerprint_of(home.root)}"


def require_services(home: Home, settings: WorkerSettings) -> None:
    """Left to themselves, the libraries would retry for minutes and end in a traceback."""
    if not all(map(find_spec, ("dagster_celery", "dagster_postgres", "redis"))):
        raise UserError(
            f"{home.settings_file}: [workers] needs the extra of that name. In a checkout, run "
            '`pip install ".[workers]"`. Or remove the section.'
        )
    import psycopg2
    import redis

    try:
        with redis.Redis.from_url(settings.redis_url, socket_timeout=CONNECT_SECONDS) as client:
            client.ping()
    except (redis.RedisError, ValueError) as error:
        raise _unreachable(home, "redis_url", settings.redis_url, error) from None
    try:
        psycopg2.connect(settings.postgres_url, connect_timeout=CONNECT_SECONDS).close()
    except psycopg2.Error as error:
        raise _unreachable(home, "postgres_url", settings.postgres_url, error) from None


def celery_app(settings: WorkerSettings) -> Any:
    from dagster_celery.config import DEFAULT_CONFIG, dict_wrapper
    from dagster_celery.make_app import make_app

    options = {"broker": settings.redis_url, "backend": settings.redis_url}
    return make_app(options | {"config_source": dict_wrapper(dict(DEFAULT_CONFIG))})  # type: ignore[no-untyped-call]


def workers_of(home: Home, settings: WorkerSettings) -> set[str]:
    """The names of those that answer."""
    with celery_app(settings) as app:
        for seconds in (1, CONNECT_SECONDS):
            queues = app.control.inspect(timeout=seconds).active_queues() or {}
            if names := {name for name, own in queues.items() if any(each["name"] == queue_of(home) for each in own)}:
                return names
    return set()


def _unreachable(home: Home, key: str, url: str, error: Exception) -> UserError:
    cause = " ".join(str(error).split())
    if password := url.partition("://")[2].rpartition("@")[0].partition(":")[2]:
        cause = cause.replace(password, "***")
    return UserError(
        f"{home.settings_file}: workers.{key} cannot be used ({cause}). Start the server, correct the address, or "
        "remove [workers] to build on this machine alone."
    )
