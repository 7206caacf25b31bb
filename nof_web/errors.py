"""The errors that nof raises on purpose. Each message is one line that a user can act on."""


class NofError(ValueError):
    """Base of every error that is about the input or the request, and not a bug."""


class InputError(NofError):
    """A file, a graph or an option is malformed, ambiguous or past a limit."""

    line: int | None = None  # of the file, from 1, where the fault is on a known one


class InfeasibleError(NofError):
    """No drawing meets the request: the pins contradict each other, or more than `at_most` faces are needed."""


class TooWideError(NofError):
    """An exact method would pass its memory budget."""


class TooManyCrossingsError(NofError):
    """The graph needs more crossings than `max_crossings` allows."""
