import json

from click.testing import CliRunner

from zhubi.cli.app import app

TABLE = """我们因该早点出发。\t我们应该早点出发。
這個問提很難回答。\t這個問題很難回答。
今天天气很好。\t今天天气很好。
他明天来。\t他明天会来。
"""


def test_it_scores_both_scripts_and_pairs_of_unequal_length(tmp_path):
    path = tmp_path / "pairs.tsv"
    path.write_text(TABLE, encoding="utf-16")
    scores = json.loads(CliRunner().invoke(app, ["eval", str(path), "--format", "json"]).stdout)
    assert (scores["sentences"], scores["wrong_sentences"]) == (4, 3)
    assert scores["correction"] == {"precision": 1, "recall": 2 / 3, "f1": 0.8, "accuracy": 0.75}
    assert "80.0%" in CliRunner().invoke(app, ["eval", str(path)]).stdout


def test_a_bad_row_is_named(tmp_path):
    path = tmp_path / "pairs.tsv"
    path.write_text(TABLE + "没有制表符\n", encoding="utf-8")
    result = CliRunner().invoke(app, ["eval", str(path)])
    assert result.exit_code == 2
    assert "pairs.tsv: line 5" in result.stderr
