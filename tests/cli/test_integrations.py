import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig

import pytest
import yaml


def test_the_hook_runs_under_pre_commit(project, repository, tmp_path):
    (hook,) = yaml.safe_load((repository / ".pre-commit-hooks.yaml").read_bytes())
    # The same hook, on the Zhubi that is installed here already.
    local = {"repo": "local", "hooks": [hook | {"language": "system"}]}
    project.write(".pre-commit-config.yaml", yaml.safe_dump({"repos": [local]}))
    project.configure('exclude = ["old.md"]')
    project.write("old.md", "去渡假。")
    project.write("第一章.MD", "先按装。")
    project.write("-草稿.md", "先按装。")
    project.commit()
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    environment = os.environ | {"PATH": path, "PRE_COMMIT_HOME": str(tmp_path / "hooks")}
    command = [sys.executable, "-m", "pre_commit", "run", "--all-files"]
    result = subprocess.run(command, env=environment, capture_output=True, encoding="utf-8")
    assert result.returncode == 1
    assert re.findall(r"(?m)^(\S+):1:2", result.stdout) == ["-草稿.md", "第一章.MD"]


def run_action(repository, temporary, inputs):
    """Run the action's own steps as a runner does, with this Python for `setup-python`."""
    action = yaml.safe_load((repository / "action.yml").read_bytes())
    context = {f"inputs.{k}": inputs.get(k, v["default"]) for k, v in action["inputs"].items()}
    context["steps.python.outputs.python-path"] = sys.executable

    def expand(text):
        return re.sub(r"\$\{\{ (\S+) \}\}", lambda match: context[match[1]], text)

    # The models are lent, not packed: compressing them would take most of the time.
    checkout = temporary / "action"
    shutil.copytree(repository / "server", checkout / "server")
    (checkout / "data").mkdir()
    for name in ("pyproject.toml", "README.md", "LICENSE", "data/NOTICE"):
        shutil.copy(repository / name, checkout / name)
    exported = temporary / "exported"
    exported.touch()
    runner = {"RUNNER_TEMP": temporary, "GITHUB_ACTION_PATH": checkout, "GITHUB_ENV": exported}
    # pip builds and installs for real, but takes the dependencies from here and not the network.
    offline = {"PIP_NO_INDEX": "1", "PIP_NO_DEPS": "1", "PIP_NO_BUILD_ISOLATION": "0"}
    offline |= {"PIP_IGNORE_INSTALLED": "1", "PYTHONPATH": sysconfig.get_path("purelib")}
    offline |= {"ZHUBI_DATA": str(repository / "data")}
    for step in (step for step in action["runs"]["steps"] if "run" in step):
        assert "${{" not in step["run"]
        variables = {name: expand(value) for name, value in step["env"].items()}
        variables |= dict(line.split("=", 1) for line in exported.read_text().splitlines())
        result = subprocess.run(
            ["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", step["run"]],
            env=os.environ | runner | offline | variables,
            cwd=expand(step.get("working-directory", ".")),
            capture_output=True,
            encoding="utf-8",
        )
        if result.returncode:
            break
    return result


@pytest.mark.skipif(sys.platform == "win32", reason="needs bash")
def test_the_action_installs_annotates_and_fails(project, repository, tmp_path):
    project.write("my book/$(touch x).md", "去渡假。\n")
    project.run("check", "--write-baseline", "known findings.json")
    project.write("my book/$(touch x).md", "去渡假。\n\n先按装。\n")
    project.write("other.md", "先按装。\n")
    inputs = {
        "paths": "my book/$(touch x).md\n",
        "baseline": "known findings.json",
        "sarif-file": "out.sarif",
        "html-file": "out.html",
    }
    result = run_action(repository, tmp_path, inputs)
    assert (result.returncode, result.stderr) == (1, "")
    (annotation,) = result.stdout.splitlines()
    assert annotation.startswith("::warning file=my book/$(touch x).md,line=3,")
    assert len(json.loads(project.read("out.sarif"))["runs"][0]["results"]) == 1
    assert "<ins>安装</ins>" in project.read("out.html")


@pytest.mark.skipif(sys.platform == "win32", reason="needs bash")
def test_the_action_in_a_subfolder_names_files_from_the_root(
    project, repository, tmp_path, monkeypatch
):
    project.write("docs/b.md", "先按装。\n")
    project.git("init")
    monkeypatch.setenv("GITHUB_WORKSPACE", str(project.folder))
    monkeypatch.setenv("GITHUB_STEP_SUMMARY", str(tmp_path / "summary"))
    result = run_action(repository, tmp_path, {"working-directory": "docs", "sarif-file": "out"})
    assert result.stdout.startswith("::warning file=docs/b.md,")
    assert '"uri": "docs/b.md"' in project.read("docs/out")
    assert project.read("../summary").count("docs/b.md:1:2") == 1
