import json
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from zhubi.cli.app import app

FAMILIES = ("date", "idiom", "region", "script", "spelling", "variant")


class Project:
    """A folder in which only the dictionary finds anything, and the command run in it."""

    program = (sys.executable, "-m", "zhubi")

    def __init__(self, folder):
        self.folder = folder
        self.configure()
        self.write(".zhubi-words.txt", "按装#安装\n既使#即使\n渡假#度假\n")

    def configure(self, text=""):
        rules = ", ".join(f'{family} = "off"' for family in FAMILIES)
        self.write("zhubi.toml", f"rules = {{ {rules} }}\n{text}")

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def read(self, name):
        return (self.folder / name).read_bytes().decode()

    def run(self, *arguments, stdin=None):
        return CliRunner().invoke(app, arguments, input=stdin, catch_exceptions=False)

    def report(self, *arguments, stdin=None):
        return json.loads(self.run("check", "--format", "json", *arguments, stdin=stdin).stdout)

    def places(self, *arguments):
        return [(f["path"], f["line"]) for f in self.report(*arguments)["findings"]]

    def spawn(self, *arguments, **options):
        return subprocess.run([*self.program, *arguments], capture_output=True, **options)

    def git(self, *arguments):
        author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        subprocess.run(["git", *author, *arguments], check=True, capture_output=True)

    def commit(self):
        self.git("init", "--initial-branch=main")
        self.git("add", "--all")
        self.git("commit", "--no-gpg-sign", "--message=text")


@pytest.fixture
def project(tmp_path, monkeypatch):
    runner = "GITHUB_WORKSPACE", "GITHUB_STEP_SUMMARY"
    for variable in ("NO_COLOR", "FORCE_COLOR", "ZHUBI_DEBUG", *runner):
        monkeypatch.delenv(variable, raising=False)
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setenv("TERM", "xterm")
    project = Project(tmp_path / "book")
    monkeypatch.chdir(project.folder)
    return project


@pytest.fixture
def repository():
    return Path(__file__).parents[2]
