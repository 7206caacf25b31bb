"""Compaction with sizes: from any layout to pixel coordinates in which every box and label has its room."""
