"""Root stress by finite elements, with an estimate of its error."""

#: Part of the key of every stored design. Raise it with any change that moves a result.
SOLVER_VERSION = "4"
