"""Cytoscape's simple interaction format: a vertex, the kind of interaction, and the vertices that it has it with.

If there is a tab anywhere, only tabs part the cells, and names may hold spaces.
"""

from __future__ import annotations

from collections.abc import Iterator

from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.precount import check_marks
from nof_web.formats.read.source import Source
from nof_web.formats.read.tables.ids import note_near_duplicates
from nof_web.formats.read.tables.lists import add_triples
from nof_web.formats.read.tables.rows import Row, clean_rows
from nof_web.graph.model import Graph


def read(source: Source) -> Iterator[Graph]:
    check_marks(source.text, edge=r"(?m)^ *+\S++[ \t]++\S++[ \t]++\S")
    builder, delimiter = Builder(), "\t" if "\t" in source.text else None
    rows = clean_rows((line, text.split(delimiter)) for line, text in source.lines())
    add_triples(builder, (Row(line, list(filter(None, cells))) for line, cells in rows))
    note_near_duplicates(builder)
    yield builder.finish()
