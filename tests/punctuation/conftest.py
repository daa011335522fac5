import pytest

from zhubi import Proofreader, Settings
from zhubi.checks.families import all_rules
from zhubi.text.edits import apply_edits

_OTHERS = {name.partition("/")[0] for name in all_rules()} - {"punctuation", "user"}


class Punctuation:
    """The family alone, with the user's own dictionary."""

    def proofreader(self, rules=(), **chosen):
        rules = (*((family, "off") for family in _OTHERS), *rules)
        return Proofreader(Settings(rules=rules, **chosen))

    def check(self, text, syntax="markdown", **chosen):
        return self.proofreader(**chosen).check(text, syntax)

    def rules(self, text, syntax="markdown", **chosen):
        return {f.rule.removeprefix("punctuation/") for f in self.check(text, syntax, **chosen)}

    def fixed(self, text, syntax="markdown", **chosen):
        """The text after the first fix of every finding."""
        found = self.check(text, syntax, **chosen)
        return apply_edits(text, [edit for finding in found for edit in finding.edits])


@pytest.fixture(scope="session")
def punctuation():
    return Punctuation()
