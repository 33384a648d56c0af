"""Tables of vertices and lists of names, joined to a raw graph of any format. Start at join.py.

table.py finds such a table's header, ids and labels. The files themselves are loaded by ../side_files.py.
"""
