"""The anytime method, which always has a feasible face set and a proved bound."""

from nof_web.released_paths import forwarding_to

__getattr__ = forwarding_to("solve.anytime.method")
