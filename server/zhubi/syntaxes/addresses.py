"""Finds URLs and file paths written bare in prose."""

from zhubi.text.patterns import lazy

# Where an address may start, in the pattern of whoever looks for one.
ADDRESS_START = r"://|www\.|mailto:|\.\.?/|~/|:\\"

# Chinese in a path belongs to the address, up to a space or a Chinese mark.
_PATH_CHARACTER = r"(?:[\w!#$%&'*+\-./:=?@\\^~·]|[,;](?=[!-~])|\([\w%+,\-.]*+\))"
PATH = lazy(rf"(?:[/?#]{_PATH_CHARACTER}*+)?")
# Chinese straight after a Latin host name is prose again.
_HOST = r"[A-Za-z0-9_\-.:@%]*+(?:(?<=[/.])\w[\w\-.:]*+)?"
_ADDRESS = lazy(
    rf"(?:(?<=[A-Za-z0-9])://|(?<![A-Za-z0-9])www\.){_HOST}{PATH.pattern}"
    rf"|mailto:{_PATH_CHARACTER}++"
    rf"|(?<![\w.~])(?:\.\.?|~)/{_PATH_CHARACTER}++"
    rf"|(?<=[A-Za-z])(?<![A-Za-z]{{2}}):\\{_PATH_CHARACTER}++"
)
_SCHEME = lazy(r"[A-Za-z][A-Za-z0-9+]*\Z")
_LONGEST_SCHEME = 20


def address_at(text: str, position: int) -> tuple[int, int] | None:
    """The whole range of the address whose `ADDRESS_START` is at `position`, if it is one."""
    match = _ADDRESS.match(text, position)
    if match is None:
        return None
    end = position + len(match[0].rstrip(".:!?*_~'"))
    if text[position] == ":":
        scheme = _SCHEME.search(text, max(position - _LONGEST_SCHEME, 0), position)
        position = scheme.start() if scheme else position
    return position, end
