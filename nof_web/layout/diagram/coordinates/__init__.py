"""From a grid to a first picture, which is valid by construction."""
