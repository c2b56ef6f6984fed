"""trochoid cut"""

from ..profiling_command import profiling_command

run = profiling_command(
    "cut",
    about="Find the part that a tool leaves, its deviation, and the corrected tool.",
    title="What the {tool} leaves of {part}",
)
