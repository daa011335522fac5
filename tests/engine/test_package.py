import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from zhubi.language.resources import data_dir

ROOT = Path(__file__).parents[2]
MODELS = [
    "characters.klm",
    "words.klm",
    "context.onnx",
    "context.npz",
    "lexicon.marisa",
    "lexicon.npy",
]
MODELS += ["spelling/ranker.onnx", "spelling/confusions.npz", "spelling/thresholds.json"]


def check(folder, **environment):
    (folder / "a.md").write_text("会议的主要内荣是讨论明年的预算。", encoding="utf-8")
    command = [sys.executable, "-m", "zhubi", "check", "--no-cache", "--format=json", "a.md"]
    return subprocess.run(
        command, cwd=folder, env=os.environ | environment, capture_output=True, encoding="utf-8"
    )


@pytest.mark.parametrize("name", MODELS)
@pytest.mark.usefixtures("links")
def test_a_damaged_model_gives_one_line_and_status_2(tmp_path, name):
    data = shutil.copytree(data_dir(), tmp_path / "data", copy_function=os.symlink)
    whole = (data / name).read_bytes()
    (data / name).unlink()
    (data / name).write_bytes(whole[: len(whole) // 2])
    result = check(tmp_path, ZHUBI_DATA=str(data))
    assert result.returncode == 2
    (line,) = result.stderr.splitlines()
    assert Path(name).name in line
    assert "damaged" in line


def test_the_wheel_works_away_from_the_checkout(tmp_path):
    build = [
        sys.executable,
        "-m",
        "hatchling",
        "build",
        "--target=wheel",
        f"--directory={tmp_path}",
    ]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    (wheel,) = tmp_path.glob("zhubi-*-py3-none-any.whl")
    assert wheel.stat().st_size < 100e6
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    result = check(tmp_path, PYTHONPATH=str(tmp_path / "site"))
    assert json.loads(result.stdout)["findings"][0]["fixes"][0]["text"] == "内容"
    (tmp_path / "site/zhubi/data/words.klm").unlink()
    assert "missing" in check(tmp_path, PYTHONPATH=str(tmp_path / "site")).stderr
