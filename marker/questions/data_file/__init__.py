"""A question as one YAML file. It is data: loading it runs nothing."""
