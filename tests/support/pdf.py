"""Looking into the PDF files that nof writes."""

import re
import zlib


def pdf_streams(data):
    return [
        zlib.decompress(data[m.end() : m.end() + int(m[1])]) for m in re.finditer(rb"/Length (\d+).*\nstream\n", data)
    ]
