"""The data files beside the pages. docs/output.md describes them."""
