"""File formats: the bytes of a csv, xlsx, xls or ods file to sheets of cells."""
