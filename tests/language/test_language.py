import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from zhubi.language.lexicon import lexicon
from zhubi.language.readings import Sound, pronounce, readings, sound_relation
from zhubi.language.scripts import fold, fold_table
from zhubi.language.shapes import shape_similarity
from zhubi.language.tokens import token_text, tokenize
from zhubi.text.sentences import MAX_SENTENCE, sentence_spans


def test_both_scripts_fold_to_one_spelling_and_stay_there():
    assert fold("頭髮看著很乾淨") == fold("头发看着很干净")
    assert all(fold(folded) == folded for folded in fold_table().values())


def test_runs_of_letters_and_digits_are_one_token_each():
    tokens = tokenize("用 Node.js 處理 3.5 萬筆「資料」……")
    assert tokens.text == "用A处理0万笔“资料”…"
    assert tokens.offsets[:3] == [0, 1, 10]


@settings(derandomize=True, max_examples=200, database=None)
@given(st.text("中文 a1.…—，😀𠮷\ufffc\u3000"))
def test_training_and_checking_see_the_same_tokens(text):
    tokens = tokenize(text)
    assert tokens.text == token_text(text)
    assert tokens.offsets == sorted(set(tokens.offsets))
    assert len(tokens.offsets) == len(tokens.text)


def test_sentences_keep_their_closing_marks_and_are_never_endless():
    text = "他说：“好。”然后走了！\n标题"
    assert [text[start:end] for start, end in sentence_spans(text)] == [
        "他说：“好。”",
        "然后走了！",
        "标题",
    ]
    lengths = [end - start for start, end in sentence_spans("字" * 1000)]
    assert (sum(lengths), max(lengths)) == (1000, MAX_SENTENCE)


@pytest.mark.parametrize(
    ("pair", "relation"),
    [
        ("省醒", Sound.SAME),
        ("安按", Sound.OTHER_TONE),
        ("南兰", Sound.NEAR_SAME_TONE),
        ("飞会", Sound.NEAR),
        ("山水", Sound.NONE),
    ],
)
def test_every_reading_counts(pair, relation):
    assert sound_relation(*pair) == sound_relation(*pair[::-1]) == relation


def test_words_are_read_as_their_region_reads_them():
    assert readings("行")[:2] == ("xing2", "hang2")
    assert pronounce("银行垃圾", "zh-CN") == "yín háng lā jī"
    assert pronounce("垃圾", "zh-TW") == "ㄌㄜˋ ㄙㄜˋ"


def test_lookalikes():
    assert shape_similarity("己", "已") > 0.8
    assert shape_similarity("己", "鹤") == 0


def test_segmentation():
    assert lexicon().segment("研究生命的起源") == ["研究", "生命", "的", "起源"]
