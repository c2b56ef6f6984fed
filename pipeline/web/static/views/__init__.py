"""A script for each tab of the page."""
