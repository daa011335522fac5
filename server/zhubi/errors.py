"""The failures that Zhubi explains to its user in one line."""


class ZhubiError(Exception):
    """A job could not be done; the message names the cause."""


class DataError(ZhubiError):
    """A model or table is missing or damaged."""
