"""From bytes to text, and from text to values and words. Nothing here knows a format. Start at document.py.

document.py        a file's bytes, decompressed, and its text
encodings.py       which encoding the text is in
values.py          numbers, ids and times in cells and attributes
dates.py           the spellings of dates
vocabulary.py      the words that name columns and attributes, such as source and weight
file_names.py      extensions, stems, and the words in a file's name
column_choice.py   the value of --columns
"""
