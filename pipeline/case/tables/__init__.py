"""The tables of a case file: each key with its limits and its description.

A field holds what the user wrote, or a fixed default. Defaults that follow from other keys are
None here, and are derived where the gear is built.
"""
