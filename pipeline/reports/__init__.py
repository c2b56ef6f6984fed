"""All that people read: labels, plots and pages."""
