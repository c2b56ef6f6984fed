"""The tuned plane solver: element matrices and a Cholesky factorisation."""
