"""Helical parts: the discs and end mills that form them, and their 3D scans."""
