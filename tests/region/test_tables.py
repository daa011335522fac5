import re
from collections import Counter

import pytest

from zhubi.checks import region, script, variant
from zhubi.findings import LOCALES
from zhubi.language.characters import choices, count_marks, lookalike_forms
from zhubi.language.resources import data_dir, read_table
from zhubi.language.scripts import fold
from zhubi.language.stand_ins import stand_ins
from zhubi.language.terms import DOMAINS, Use, load_glossary, row_fault, shipped_rows

ROWS = [row for domain in DOMAINS for row in shipped_rows(domain)]
TABLES = [*data_dir().glob("regions/*.tsv"), *data_dir().glob("forms/*.tsv")]


@pytest.mark.parametrize("path", TABLES, ids=lambda path: path.name)
def test_tables_are_sorted_without_duplicates(path):
    lines = [line for line in path.read_text(encoding="utf-8").splitlines() if line[0] != "#"]
    assert lines == sorted(set(lines))


def test_every_term_table_is_a_domain():
    assert sorted(path.stem for path in data_dir().glob("regions/*.tsv")) == list(DOMAINS)


def test_rows_are_well_formed_and_in_their_scripts():
    assert [row for row in ROWS if row_fault(row)] == []
    cells = [(cell, locale) for row in ROWS for cell, locale in zip(row, LOCALES, strict=False)]
    assert [cell for cell, locale in cells if count_marks(cell, locale)[1]] == []
    firsts = Counter(fold(row[0].split("/")[0].rstrip("?~^")) for row in ROWS)
    assert [term for term, count in firsts.items() if count > 1] == []


def test_the_tables_are_broad():
    assert len(load_glossary("zh-TW", frozenset(), ()).foreign) > 1500
    assert len(load_glossary("zh-HK", frozenset(), ()).foreign) > 200


@pytest.mark.parametrize("locale", LOCALES)
def test_no_term_is_both_native_and_surely_foreign(locale):
    foreign, native = load_glossary(locale, frozenset(), ())
    sure = {key for key, terms in foreign.items() if any(t.use == Use.FOREIGN for t in terms)}
    assert sure & native == set()


@pytest.mark.parametrize("locale", LOCALES)
def test_no_replacement_is_flagged_in_turn(check, locale):
    foreign = load_glossary(locale, frozenset(), ()).foreign
    rights = {right for terms in foreign.values() for term in terms for right in term.rights}
    findings = check("\n\n".join(sorted(rights)), locale)
    assert [f.text for f in findings if f.severity == "warning"] == []


@pytest.mark.parametrize("locale", LOCALES)
def test_no_lookalike_leads_to_another(locale):
    forms = lookalike_forms(locale)
    assert set(forms.values()) & set(forms) == set()


def test_stand_ins_are_folded_and_for_listed_forms():
    forms = "".join(choices().values()) + "名"
    assert [form for form in stand_ins() if form not in forms] == []
    assert [chars for chars in stand_ins().values() if fold(chars) != chars] == []


def test_clues_are_for_listed_forms():
    forms = "".join(choices().values())
    for form, points, pattern in read_table("forms/clues.tsv", 3):
        assert form in forms
        assert float(points) > 0
        assert "_" in re.compile(pattern).pattern


@pytest.mark.parametrize(
    "rule", [*region.RULES, *script.RULES, *variant.RULES], ids=lambda r: r.name
)
def test_rules_keep_to_their_examples(check, rule):
    style = ("账号",) if rule is variant.HOUSE_STYLE else ()
    findings = check(rule.wrong, rule.locale, house_style=style)
    found = next(finding for finding in findings if finding.rule == rule.name)
    assert rule.wrong[: found.start] + found.fixes[0].text + rule.wrong[found.end :] == rule.right
