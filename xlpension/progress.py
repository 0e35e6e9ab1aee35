"""How a long calculation says where it is, without knowing who listens."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from xlpension.text import Text

# Takes the step, and the share of it that is done if that is known.
Listener = Callable[[Text, float | None], None]
_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def report(step: Text, done: float | None = None) -> None:
    if listener := _listener.get():
        listener(step, done)


@contextmanager
def heard_by(listener: Listener) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
