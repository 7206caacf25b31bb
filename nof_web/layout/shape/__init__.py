"""Second phase: the angles and bends of a part, without lengths."""
