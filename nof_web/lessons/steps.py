"""What a lesson is made of.

A lesson turns a graph into *steps*: a sentence or two, figures, perhaps tables and a question.
What the viewer has chosen, such as a row or a value of ε, comes as *choices*. They are text, because they also stand
in links, and so any may be wrong.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from nof_web.errors import InputError
from nof_web.graph.model import Graph
from nof_web.lessons.figures.figure import Choices, Figure, Key
from nof_web.monitor import Monitor

EMPHASIS = "\x1f"  # stands on both sides of a term; no name of a vertex holds it


class UnsuitableError(InputError):
    """The lesson cannot be given on this graph. The message is for the viewer, in whole sentences."""


@dataclass(frozen=True, slots=True)
class Table:
    caption: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]
    marked: int | None = None
    choice: str = ""  # what a click sets to the row's number, if rows can be chosen
    also: Choices = field(default_factory=dict)  # what else that click sets
    first: int = 0  # the number of the first row, if these are only a part of the table


class Answer(NamedTuple):
    text: str
    why: str  # shown once this answer is given
    is_right: bool = False


class Question(NamedTuple):
    """To think about before the next step. It never holds the viewer back."""

    text: str
    answers: Sequence[Answer]


class Slider(NamedTuple):
    name: str
    label: str
    values: Sequence[str]
    value: str


@dataclass(frozen=True, slots=True)
class Step:
    title: str
    text: str
    figures: Sequence[Figure]
    legend: Sequence[Key] = ()
    tables: Sequence[Table] = ()
    sliders: Sequence[Slider] = ()
    buttons: Mapping[str, Choices] = field(default_factory=dict)
    question: Question | None = None
    solved: bool = False
    finish: Callable[[], Step] | None = None  # gives the whole step, if a slow part was left out of this one


Page = Callable[[Choices], Step]


class Lesson(ABC):
    """Runs the solver when it is made. A step is only drawn when it is asked for."""

    lasting: Sequence[str] = ()  # the choices that hold for all steps

    def __init__(self, graph: Graph, monitor: Monitor) -> None:
        self.graph, self.monitor = graph, monitor
        self.notes: list[str] = []  # what had to be done to the graph

    @abstractmethod
    def pages(self) -> list[Page]:
        """What makes each step, in order."""

    def summary(self) -> str:
        """A line about the graph."""
        return f"{counted(len(self.graph.vertices), 'vertex', 'vertices')} · {counted(len(self.graph.edges), 'edge')}"


def number(choices: Choices, name: str, count: int, default: int = 0) -> int:
    """The choice of one of `count` things.

    >>> number({"row": "2"}, "row", 5), number({"row": "7"}, "row", 5, default=1)
    (2, 1)
    """
    return min(members(choices, name, count), default=default)


def members(choices: Choices, name: str, count: int) -> frozenset[int]:
    """The choice of some of `count` things, which is written with dots between their numbers."""
    given = set(choices.get(name, "").split("."))
    return frozenset(i for i in range(count) if str(i) in given)


def as_choice(numbers: Iterable[int]) -> str:
    return ".".join(map(str, sorted(numbers)))


def slider(choices: Choices, name: str, label: str, values: Sequence[str], default: str) -> Slider:
    return Slider(name, label, values, choices[name] if choices.get(name) in values else default)


def question(text: str, right: tuple[str, str], *wrong: tuple[str, str]) -> Question:
    """From answers with their reasons. They are sorted, so that their order gives nothing away."""
    answers = [Answer(*right, is_right=True), *(Answer(*answer) for answer in wrong)]
    return Question(text, sorted(answers, key=lambda answer: (len(answer.text), answer.text)))


def how_many(text: str, right: int, why: str, wrong: Iterable[int], hint: str) -> Question:
    """
    >>> [answer.text for answer in how_many("How many?", 10, "As counted.", [9, 10, 9, -1], "Count again.").answers]
    ['9', '10']
    """
    return question(text, (str(right), why), *((str(n), hint) for n in set(wrong) if 0 <= n != right))


def term(text: str) -> str:
    return f"{EMPHASIS}{text}{EMPHASIS}"


def unbroken(text: str) -> str:
    """A formula that stays on one line."""
    return text.replace(" ", "\N{NO-BREAK SPACE}")


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def face_count(count: int) -> str:
    return counted(count, "non-orthogonal face")


def listed(names: Iterable[str], most: int = 5) -> str:
    """
    >>> listed("abc"), listed("abcdef", most=3)
    ('a, b and c', 'a, b and 4 more')
    """
    words = list(names)
    if len(words) > most:
        words[most - 1 :] = [f"{len(words) - most + 1} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
