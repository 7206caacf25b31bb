"""The dynamic program: tables, and the order in which they are merged."""

from nof_web.released_paths import forwarding_to

__getattr__ = forwarding_to("solve.tables.engine")
