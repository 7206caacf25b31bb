"""From bytes to text: the one place that knows of encodings and line endings.

What the file marks comes first, then the user's hint, then UTF-8, then what the file declares. Only a file that is
none of these is left to `code_pages`.
"""

from __future__ import annotations

import codecs
import re

from nof_web.errors import InputError
from nof_web.formats.read.limits import check_parts
from nof_web.formats.read.wording import error_at, quoted

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_DECLARED = re.compile(rb"""(?:<\?xml[^>]{0,100}encoding|\bcharset)\s{0,9}=\s{0,9}["']?([\w-]{1,20})""")  # XML, DOT
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19]")
_FENCED = re.compile(r"(\s*+)```[\w-]*+ *+(\n(?>(?:(?!```).*+\n)*))```\s*+")


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    """The text of a file, with line feeds for line endings, and without a Markdown fence around the whole."""
    text = _decode(data, encoding, notes).replace("\r\n", "\n").replace("\r", "\n")
    text = text.replace("\ufeff", "").rstrip("\x00\x1a")  # files joined end to end have marks inside
    if "\0" in text:
        raise error_at(text.count("\n", 0, text.index("\0")) + 1, "a NUL character; this is not a text file")
    check_parts(text.count("\n"), "lines")
    fenced = _FENCED.fullmatch(text)
    return fenced[1] + fenced[2] if fenced else text


def _decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if known := marked or encoding or _unmarked_utf16(data):
        return _decode_as(data, known)
    if len(_CONTROL.findall(data[:4096].rstrip(b"\0"))) > 2 + min(len(data), 4096) // 50:
        raise InputError("this is binary data in no format that nof reads")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        pass
    if (declared := _DECLARED.search(data[:4096])) and not declared[1].lower().startswith(b"utf"):
        return _decode_as(data, declared[1].decode())

    from nof_web.formats.read.decode.code_pages import decode_legacy

    return decode_legacy(data, notes)


def _unmarked_utf16(data: bytes) -> str | None:
    """Graph files are mostly ASCII, so in UTF-16 every other byte is mostly zero."""
    head = data[:1024]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if len(data) % 2 or max(even, odd) <= len(head) // 4 or min(even, odd) > len(head) // 20:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        if re.search("escape|idna|punycode|utf-7", codecs.lookup(encoding).name):
            raise LookupError(encoding)
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise error_at(line, f"the text is not valid {encoding}") from None
    except (LookupError, ValueError):
        raise InputError(f"there is no text encoding {quoted(encoding)}; name one with --encoding") from None
