"""The page of `trochoid serve`: a small server, its workers, and the browser's files."""
