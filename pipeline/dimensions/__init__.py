"""All about a gear that needs no finite elements: sizes, checks, and the ISO root stress."""
