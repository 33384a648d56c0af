"""The four kinds of page. Each knows its template, and gathers the values of its sections."""
