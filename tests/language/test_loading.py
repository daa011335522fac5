"""The models load from any folder, and only a damaged one is called damaged."""

import errno
import os
import shutil
import subprocess
import sys

import pytest

from zhubi.errors import DataError
from zhubi.language.resources import data_dir, loading

CHECK = [sys.executable, "-m", "zhubi", "check", "--no-cache", "--format=short", "-"]
TYPO = "会议的主要内荣是讨论明年的预算。".encode()


def test_models_load_from_a_chinese_folder(tmp_path):
    data = shutil.copytree(data_dir(), tmp_path / "张三")
    environment = os.environ | {"ZHUBI_DATA": str(data)}
    result = subprocess.run(CHECK, input=TYPO, env=environment, capture_output=True)
    assert (result.stderr, "内容" in result.stdout.decode()) == (b"", True)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux keeps file names in GBK")
def test_models_load_from_a_chinese_folder_on_a_gbk_system(tmp_path):
    build = ["localedef", "-f", "GBK", "-i", "POSIX", tmp_path / "zh_CN.GBK"]
    if shutil.which("localedef"):
        subprocess.run(build, capture_output=True)
    if not (tmp_path / "zh_CN.GBK/LC_CTYPE").exists():
        pytest.skip("needs localedef and its character maps (Debian's locales)")
    data = tmp_path / os.fsdecode("张三".encode("gbk"))
    data.symlink_to(data_dir())
    gbk = os.environ | {"LOCPATH": str(tmp_path), "LC_ALL": "zh_CN.GBK", "PYTHONUTF8": "0"}
    probe = [sys.executable, "-c", "import sys; print(sys.getfilesystemencoding())"]
    assert subprocess.check_output(probe, env=gbk).strip() == b"gbk"
    gbk["ZHUBI_DATA"] = str(data)
    result = subprocess.run(CHECK, input=TYPO, env=gbk, capture_output=True)
    assert (result.stderr, "内容" in result.stdout.decode()) == (b"", True)


@pytest.mark.skipif(sys.platform != "linux", reason="needs /proc and RLIMIT_AS")
@pytest.mark.parametrize("load", ["ngrams.character_model()", "sessions.shipped_session(name)"])
def test_a_real_lack_of_memory_is_called_so(load):
    script = f"""
import resource
from zhubi.language import ngrams, sessions
name = "context.onnx"
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 2**21, used + 2**21))
{load}
"""
    result = subprocess.run([sys.executable, "-c", script], capture_output=True)
    assert result.stderr.endswith(b": out of memory while loading this file\n")


@pytest.mark.parametrize(
    ("error", "cause"),
    [
        (RuntimeError("Exception during initialization: std::bad_alloc"), "out of memory"),
        (PermissionError(errno.EACCES, "Permission denied"), "cannot read: Permission denied"),
        (ImportError("DLL load failed"), "cannot load the library .*: DLL load failed"),
        (OSError("Cannot read model"), "damaged"),
        (ValueError("not a trie"), "damaged"),
    ],
)
def test_the_cause_is_named(error, cause):
    with pytest.raises(DataError, match=cause), loading("characters.klm"):
        raise error
