"""From a study file or a table to the designs that are to be solved."""
