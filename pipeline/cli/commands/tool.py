"""trochoid tool"""

from ..profiling_command import profiling_command

run = profiling_command(
    "tool",
    about="Find the rack, shaper, hob, disc or other tool for a part, and what it really leaves.",
    title="The {tool} for {part}",
)
