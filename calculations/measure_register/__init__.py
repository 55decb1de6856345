"""A provider's standing register of measures.

`reading` turns a tracker's export into rows, `comparing` holds them against the register's, `stored` keeps them as
Parquet, and `importing` does all three. `cohorts` says which resource a row belongs to, and `drawing` writes out a
resource's rows for a filing. Only `cohorts` loads without numpy.
"""
