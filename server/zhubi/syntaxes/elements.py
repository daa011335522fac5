"""HTML's elements, by what they mean for the prose."""

from zhubi.text.marks import names

# A word may run through these.
PHRASING = names(
    "a abbr b bdi bdo big cite dfn em font i ins mark nobr q rb ruby small span strong time u wbr"
)
# What these hold is not prose.
RAW_BLOCKS = names("pre script style textarea")
RAW = RAW_BLOCKS | names("code codeblock kbd math samp svg tt var")
STRUCK = names("del s strike")
READINGS = names("rp rt rtc")
