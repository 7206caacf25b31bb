"""Turning a line of text into placed glyphs, for scripts in which letters join, reorder or carry marks.

Only PDF needs this, as other formats leave it to their viewers. The page fetches it, with HarfBuzz, on first use.
"""
