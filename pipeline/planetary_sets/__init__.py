"""A sun, its planets and a ring: their motion, their fit, and each one's strength.

A set computes no stress of its own. It is turned into ordinary cases, one for each member.
"""
