"""From the stored results to tables, charts and reports."""
