"""`zhubi rules`."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import click

from zhubi.cli.options import config_here, setting_options
from zhubi.cli.terminal import say, to_json
from zhubi.errors import ZhubiError
from zhubi.project.keys import rule_names
from zhubi.project.validation import nearest
from zhubi.translation import spoken, tr

if TYPE_CHECKING:
    from zhubi.checks.base import Rule


@click.command("rules")
@click.argument("names", nargs=-1, metavar="[RULE|FAMILY]...")
@setting_options("language")
@click.option(
    "--format", "style", type=click.Choice(["pretty", "json"]), default="pretty", help="The output."
)
def command(names: tuple[str, ...], style: str, **flags: str | None) -> None:
    """List the rules, with their severities here and examples."""
    from zhubi.checks.families import all_rules

    for name in names:
        if name not in rule_names():
            raise ZhubiError(
                tr(
                    '{name}: unknown rule; did you mean "{best}"?',
                    name=name,
                    best=nearest(name, rule_names()),
                )
            )
    settings = config_here(flags).settings
    language = spoken() if settings.language == "auto" else settings.language
    rows = [
        {
            "rule": rule.name,
            "severity": rule.chosen_severity(settings) or rule.severity,
            "summary": rule.summary.render(language),
            "locale": rule.locale,
            "wrong": rule.wrong,
            "right": rule.right,
            **({"setting": _setting(*rule.needs)} if rule.needs else {}),
        }
        for rule in all_rules().values()
        if not names or rule.name in names or _family(rule) in names
    ]
    if style == "json":
        say([to_json({"version": 1, "rules": rows}, indent=2)], machine=True)
    else:
        say(line for row in rows for line in _described(row))


def _family(rule: "Rule") -> str:
    return rule.name.partition("/")[0]


def _setting(field: str, value: str) -> str:
    """The line of zhubi.toml under which a rule flags its example."""
    return f'{field.replace("_", "-")} = "{value}"'


def _described(row: dict[str, str]) -> Iterator[str]:
    yield f"{click.style(row['rule'], bold=True)} ({row['severity']})"
    yield f"  {row['summary']}"
    if "setting" in row:
        yield click.style(f"  {row['setting']}", dim=True)
    yield click.style(f"  - {row['wrong']}", fg="red") + click.style(f"  {row['locale']}", dim=True)
    if row["right"]:
        yield click.style(f"  + {row['right']}", fg="green")
    yield ""
