"""`python -m bundle` writes this platform's .vsix and stand-alone archive to dist/."""

import os
import platform
import runpy
import shutil
import subprocess
import sys
import tarfile
import venv
from pathlib import Path

from bundle.places import BUILD, DIST, PROGRAM, ROOT

_EXTENSION = ROOT / "clients/vscode"
_PROCESSORS = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64", "arm64": "arm64"}


def main() -> None:
    target = this_target()
    if not (npm := shutil.which("npm")):
        sys.exit("The extension is built with npm: install Node.js 20 or later.")
    version = runpy.run_path(str(ROOT / "server/zhubi/__init__.py"))["__version__"]
    DIST.mkdir(exist_ok=True)
    run(clean_python(), "-m", "bundle.freeze")
    print(archive(f"zhubi-{version}-{target}"))
    print(package_extension(npm, target, DIST / f"zhubi-{version}-{target}.vsix"))


def this_target() -> str:
    """The platform, as VS Code names it."""
    processor = _PROCESSORS.get(platform.machine().lower())
    if not processor or sys.platform not in ("linux", "darwin", "win32"):
        sys.exit(f"There is no bundle for {sys.platform} on {platform.machine()}; use pip.")
    return f"{sys.platform}-{processor}"


def clean_python() -> Path:
    """An environment with only what Zhubi needs, since PyInstaller takes all that it can import."""
    folder = BUILD / "venv"
    python = folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    stamp = folder / "installed"
    wanted = (ROOT / "pyproject.toml").read_bytes()
    if not stamp.exists():
        venv.create(folder, clear=True, with_pip=True, symlinks=sys.platform != "win32")
    if not stamp.exists() or stamp.read_bytes() != wanted:
        options = "--quiet", "--disable-pip-version-check", "--no-compile"
        run(python, "-m", "pip", "install", *options, "--editable", ".[bundle]")
        stamp.write_bytes(wanted)
    return python


def archive(name: str) -> Path:
    if sys.platform == "win32":
        return Path(shutil.make_archive(str(DIST / name), "zip", PROGRAM.parent, PROGRAM.name))
    path = DIST / f"{name}.tar.gz"
    with tarfile.open(path, "w:gz", compresslevel=5) as file:
        file.add(PROGRAM, PROGRAM.name, filter=_without_owner)
    return path


def _without_owner(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member


def package_extension(npm: str, target: str, path: Path) -> Path:
    installed = _EXTENSION / "node_modules/.package-lock.json"
    wanted = _EXTENSION / "package-lock.json"
    if not installed.exists() or installed.stat().st_mtime < wanted.stat().st_mtime:
        run(npm, "ci", "--ignore-scripts", "--no-audit", "--no-fund", folder=_EXTENSION)
    server = _EXTENSION / "server"
    shutil.rmtree(server, ignore_errors=True)
    try:
        # A .vsix holds no links, so the copy has the files that they lead to.
        shutil.copytree(PROGRAM, server)
        run(npm, "run", "--silent", "package", "--", "--target", target, folder=_EXTENSION)
    finally:
        shutil.rmtree(server, ignore_errors=True)
    return (_EXTENSION / "zhubi.vsix").replace(path)


def run(*command: str | Path, folder: Path = ROOT) -> None:
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    if status := subprocess.run(command, cwd=folder, env=environment, check=False).returncode:
        sys.exit(f"{' '.join(map(str, command))} failed with status {status}.")


if __name__ == "__main__":
    main()
