"""The section of a model: which teeth it holds, its boundary, and its triangles."""
