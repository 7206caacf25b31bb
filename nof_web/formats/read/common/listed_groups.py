"""Groups that stand in a list of their own, each with its members, as in JSON and in a networkx graph's attributes."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from nof_web.errors import InputError
from nof_web.formats.read.common.attributes import color_of, first, label_of, plain
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.looks import vertex_looks
from nof_web.formats.read.wording import quoted

_MEMBERS = ("members", "nodes", "leaves", "children", "vertices", "nodeids")
_COLLECTIONS = (list, tuple, set, frozenset)


def group_records(groups: object) -> list[Any]:
    """The groups in a list, or in a map from their names to them. A bare list of members is a group too."""
    if isinstance(groups, Mapping):
        named = [(str(name), _record(group)) for name, group in groups.items()]
        return [{"id": name} | group for name, group in named if first(group, _MEMBERS) is not None]
    if not isinstance(groups, list | tuple):
        return []
    return [_record(group) for group in groups if isinstance(group, (Mapping, *_COLLECTIONS))]


def _record(group: object) -> dict[str, Any]:
    if isinstance(group, Mapping):
        return {plain(str(name)): value for name, value in group.items()}
    return {"members": group} if isinstance(group, _COLLECTIONS) else {}


def add_groups(builder: Builder, records: list[Any], vertex_of: Callable[[Any, str], int | None]) -> dict[str, int]:
    """Add groups, and return them by id. `vertex_of` finds a member, given also the name of the list that it is in.

    A group lies in the one that it names as "parent", or that lists it, or else that has all its members too.
    """
    groups: dict[str, int] = {}
    for place, record in enumerate(records):
        id = str(first(record, ("id", "key", "name")) or record.get("id", place))
        if id in groups:
            raise InputError(f"there are two groups with the id {quoted(id)}")
        label = label_of(record) if any(name in record for name in ("label", "name", "title")) else record.get("id")
        groups[id] = builder.add_group(id, str(label or ""), color_of(record), **vertex_looks(record))
    in_order = list(groups.values())
    members: dict[int, list[int]] = {group: [] for group in in_order}
    parents: dict[int, int] = {}
    for (id, group), record in zip(groups.items(), records):
        if (parent := first(record, ("parent", "parentid"))) is not None:
            if str(parent) not in groups:
                raise InputError(f"the group {quoted(id)} has the parent {quoted(parent)}, which is no group")
            parents[group] = groups[str(parent)]
        for name in (*_MEMBERS, "groups"):
            for member in record[name] if isinstance(record.get(name), _COLLECTIONS) else ():
                if name != "groups" and (v := vertex_of(member, name)) is not None:
                    members[group].append(v)
                elif str(member) in groups:
                    parents.setdefault(groups[str(member)], group)
                elif name == "groups" and type(member) is int and 0 <= member < len(in_order):
                    parents.setdefault(in_order[member], group)
                else:
                    raise InputError(f"the group {quoted(id)} holds {quoted(member)}, which is not among the vertices")
    _nest(builder, members, parents)
    return groups


def _nest(builder: Builder, members: dict[int, list[int]], parents: dict[int, int]) -> None:
    largest_first = sorted(members, key=lambda group: (-len(members[group]), group in parents))
    innermost: dict[int, int] = {}
    for group in largest_first:
        around = {innermost.get(v) for v in members[group]}
        if group not in parents and len(around) == 1 and (parent := around.pop()) is not None:
            parents[group] = parent
        innermost.update(dict.fromkeys(members[group], group))
    for group, parent in parents.items():
        builder.put(group, parent)
    for group in reversed(largest_first):
        for v in members[group]:
            builder.put(v, group)
