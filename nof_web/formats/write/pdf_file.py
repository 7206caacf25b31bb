"""The container of a PDF: numbered objects and the table of where they are."""

from __future__ import annotations

import zlib


class PdfFile:
    def __init__(self) -> None:
        self._objects: list[bytes] = []

    def reference(self, ahead: int = 0) -> str:
        """To the object that was added last, or to one that is yet to come."""
        return f"{len(self._objects) + ahead} 0 R"

    def add(self, entries: str) -> str:
        """Add a dictionary, and return a reference to it."""
        self._objects.append(f"<<{entries}>>".encode())
        return self.reference()

    def add_stream(self, data: bytes, entries: str = "") -> str:
        packed = zlib.compress(data)
        reference = self.add(f"/Length {len(packed)}/Filter/FlateDecode{entries}")
        self._objects[-1] += b"\nstream\n" + packed + b"\nendstream"
        return reference

    def finish(self, root: str, info: str) -> bytes:
        data, table = bytearray(b"%PDF-1.5\n%\xe2\xe3\xcf\xd3\n"), ["0000000000 65535 f \n"]
        for number, body in enumerate(self._objects, 1):
            table.append(f"{len(data):010} 00000 n \n")
            data += b"%d 0 obj\n%s\nendobj\n" % (number, body)
        trailer = f"trailer\n<</Size {len(table)}/Root {root}/Info {info}>>\nstartxref\n{len(data)}\n%%EOF\n"
        return bytes(data) + f"xref\n0 {len(table)}\n{''.join(table)}{trailer}".encode()


def utf16_hex(text: str) -> str:
    return text.encode("utf-16-be", "replace").hex()
