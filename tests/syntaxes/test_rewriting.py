import random
import re

import pyromark
import pytest

from zhubi.syntaxes import extract_prose
from zhubi.syntaxes.markdown.commonmark import OPTIONS


def fix(source, start, end, replacement, syntax="markdown"):
    prose = extract_prose(source, syntax)
    places = prose.places(start, end)
    return source[: places[0]] + prose.rewrite(places, replacement) + source[places[-1] + 1 :]


@pytest.mark.parametrize(
    ("source", "wrong", "right", "expected"),
    [
        ("先按**装**软件", "按装", "安装", "先安**装**软件"),
        ("> 先按\r\n> 装软件", "按装", "安装", "> 先安\r\n> 装软件"),
        ("迫不**待**了", "迫不待", "迫不及待", "迫不及**待**了"),
        ("我的**的**书", "的的", "的", "我**的**书"),
        ("我**的**的书", "的的", "的", "我**的**书"),
        ("安<b>了</b>装", "安了装", "安装", "<b>安</b>装"),
        ("安\n了\n装好", "安了装", "安装", "安\n装\n好"),
        ("[的](a)[的](b)", "的的", "的", "[的](a)[的](b)"),
        ("**的**", "的", "", "**的**"),
        ("|甲|\n|-|\n|或者|", "或者", "或|者", "|甲|\n|-|\n|或\\|者|"),
        ("用西井写", "西井", "C#", "用C#写"),
    ],
)
def test_a_fix_keeps_the_markup(source, wrong, right, expected):
    start = extract_prose(source, "markdown").text.index(wrong)
    assert fix(source, start, start + len(wrong), right) == expected


def test_plain_text_takes_any_replacement_as_it_is():
    assert fix("先按\n装，好", 1, 3, "*安装*", "plain") == "先*安\n装*，好"


INLINE = ["{}", "{}", "**{}**", "*{}*", "[{}](址)", "<b>{}</b>", "{}，", "`码`{}", "{}\n"]
BLOCKS = [("", ""), ("> ", "> "), ("- ", "  "), ("> 1. ", ">    "), ("[^1]: ", "    ")]


def random_document(dice):
    def words():
        return "".join(dice.choices("甲乙丙丁", k=dice.randint(1, 3)))

    blocks = []
    for first, rest in dice.choices(BLOCKS, k=2):
        text = "".join(
            form.format(words()) + words() * dice.randint(0, 1) for form in dice.sample(INLINE, 4)
        )
        blocks.append(first + text.rstrip().replace("\n", "\n" + rest))
    blocks.append(f"|{words()}|**{words()}**{words()}|\n|-|-|\n\n## {words()}*{words()}*")
    return "\n\n".join(blocks).replace("\n", dice.choice(["\n", "\r\n"]))


def structure(source):
    return [event for event in pyromark.events(source, options=OPTIONS) if "Text" not in event]


def test_a_fix_changes_its_own_words_and_nothing_else():
    dice, declined, trials = random.Random(7), 0, 1500
    for _ in range(trials):
        source = random_document(dice)
        text = extract_prose(source, "markdown").text
        run = dice.choice(list(re.finditer("[甲乙丙丁]{2,}", text)))
        start = dice.randrange(run.start(), run.end() - 1)
        end = min(start + dice.randint(2, 4), run.end())
        old, at = text[start:end], dice.randrange(end - start)
        new = old[:at] + dice.choice(["改", "", "增" + old[at], old[at] + "增"]) + old[at + 1 :]
        fixed = fix(source, start, end, new)
        if structure(fixed) != structure(source):  # a pair of marks went with its last character
            assert len(new) < len(old) and len(structure(fixed)) == len(structure(source)) - 2
            assert extract_prose(fixed, "markdown").text == text[:start] + new + text[end:]
        elif fixed == source:
            declined += 1
            assert len(new) < len(old)
        else:
            assert extract_prose(fixed, "markdown").text == text[:start] + new + text[end:]
            assert re.sub("[甲乙丙丁改增]", "", fixed) == re.sub("[甲乙丙丁]", "", source)
    assert declined < trials / 50
