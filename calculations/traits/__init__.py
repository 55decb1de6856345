"""What a calculation's files are like, in brief, so that a filing can be held against others without reading any.

Traits are noted while the files are read. They are no part of a result, and no figure rests on them.
"""
