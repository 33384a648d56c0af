"""Files and Python objects to graphs. What is guessed or changed goes in the graph's notes; doubt is an error."""

from reportgen.readers.archives import Archive, is_archive, unpack
from reportgen.readers.column_choice import parse_columns
from reportgen.readers.discovery import Discovery, discover
from reportgen.readers.document import digest_of
from reportgen.readers.formats import FORMATS, read_source
from reportgen.readers.nodes.files import node_file_match
from reportgen.readers.objects import NodeData, as_graph, is_graph_object, own_attributes, own_nodes, read_object
from reportgen.readers.records import text_of
from reportgen.readers.side_tables import SideTable, read_side_table
from reportgen.readers.source import Source
from reportgen.readers.triage import FileClassification, classify_file, skip_reason_by_name

__all__ = [
    "FORMATS",
    "Archive",
    "Discovery",
    "FileClassification",
    "NodeData",
    "SideTable",
    "Source",
    "as_graph",
    "classify_file",
    "digest_of",
    "discover",
    "is_archive",
    "is_graph_object",
    "node_file_match",
    "own_attributes",
    "own_nodes",
    "parse_columns",
    "read_object",
    "read_side_table",
    "read_source",
    "skip_reason_by_name",
    "text_of",
    "unpack",
]
