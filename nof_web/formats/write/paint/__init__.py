"""The parts of a picture, each made from a finished layout. Lengths are pixels, for text of `FONT_SIZE`."""
