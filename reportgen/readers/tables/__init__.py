"""Tables, from text or a workbook: lists of edges, adjacency matrices and node tables."""
