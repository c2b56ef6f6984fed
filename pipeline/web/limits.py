"""How much the page may ask for."""

#: Of a design, or of any other request but an upload.
MOST_REQUEST_BYTES = 1_000_000
MOST_UPLOAD_BYTES = 20_000_000
#: Of all uploads while the server runs.
MOST_STORED_BYTES = 200_000_000
#: For one request, after which its worker is ended.
MOST_SECONDS = 300.0
MOST_WORKERS = 4
MOST_CHART_POINTS = 101
