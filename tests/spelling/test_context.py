import numpy as np
import pytest

from zhubi.language.context import EDGE, Verdict, context_model


def read(*sentences):
    model, padded = context_model(), [EDGE + sentence + EDGE for sentence in sentences]
    return model.read(model.encode("".join(padded)), np.array([len(text) for text in padded]))


@pytest.mark.parametrize(
    ("sentence", "place", "verdict"),
    [
        ("我们必须保护自然换境。", 8, Verdict.WRONG),
        ("政府应该该重视这个问题。", 4, Verdict.EXTRA),
        ("两国领导就双边关交换了意见。", 7, Verdict.GAP_AFTER),
    ],
)
def test_the_strongest_verdict_names_the_slip(sentence, place, verdict):
    verdicts = read(sentence).verdicts[1:]
    assert np.unravel_index(verdicts[:, verdict].argmax(), len(verdicts)) == (place,)
    assert verdicts[place, verdict] > -2


@pytest.mark.parametrize(
    "sentence", ["好", "这句话没有错。", "他门都觉得这个办法很好，可是没有人去做。"]
)
def test_a_sentence_reads_the_same_in_any_company(sentence):
    alone = read(sentence)
    among = read(sentence, "魑魅魍魉", "的" * len(sentence), "啊" * (len(sentence) + 3))
    assert np.array_equal(alone.left, among.left[: len(alone.left)])
    assert np.array_equal(alone.right, among.right[: len(alone.right)])
    assert np.allclose(alone.verdicts, among.verdicts[: len(alone.verdicts)], atol=1e-3)
