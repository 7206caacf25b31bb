"""Edge lists, adjacency lists and matrices, as text or in a workbook."""
