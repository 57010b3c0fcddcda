"""A lecturer's spreadsheet key, made into an ordinary question and rubric."""
