"""Fast versions of the measures of a code, on numpy arrays.

The weight of u - v is the number of places where u and v differ, whatever the field. So weights
and distances both come down to comparing every word of one table with every word of another
(`pairs`), and field arithmetic is needed only to build the tables (`packing`).
"""
