"""Runs PyInstaller. `python -m bundle` starts this in an environment of its own."""

import shutil
import sys
import sysconfig
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

import PyInstaller.__main__
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from bundle.places import BUILD, PROGRAM, ROOT

# These are large, hold tools and tests that Zhubi never runs, and have hooks in PyInstaller.
_LEFT_TO_HOOKS = {"numpy", "onnxruntime"}
# readline is under the GPL, and the prompts do without it.
_EXCLUDED = ("readline", "tkinter", "setuptools", "pkg_resources", "psutil.tests")
_LICENCE_NAMES = ("licen", "copying", "notice", "thirdpartynotices")


def main() -> None:
    libraries = dict(sorted(dependencies("zhubi", {}).items()))
    PyInstaller.__main__.run(
        [
            str(ROOT / "bundle/launch.py"),
            *("--name=zhubi", "--noconfirm", "--noupx", "--log-level=WARN"),
            *(f"--distpath={PROGRAM.parent}", f"--workpath={BUILD}/work", f"--specpath={BUILD}"),
            f"--add-data={ROOT / 'data'}:zhubi/data",
            *(f"--exclude-module={name}" for name in _EXCLUDED),
            *collecting(libraries),
        ]
    )
    if sys.platform == "linux":
        _drop_spare_libraries()
    shutil.copy(ROOT / "LICENSE", PROGRAM)
    shutil.copy(ROOT / "data/NOTICE", PROGRAM)
    _copy_licences(libraries)


def dependencies(
    name: str, found: dict[str, metadata.Distribution]
) -> dict[str, metadata.Distribution]:
    """All that `name` needs to run, directly or not."""
    for need in map(Requirement, metadata.requires(name) or ()):
        key = canonicalize_name(need.name)
        if key not in found and (not need.marker or need.marker.evaluate({"extra": ""})):
            found[key] = metadata.distribution(key)
            # What these need, such as protobuf, serves only the tools that are left out.
            if key not in _LEFT_TO_HOOKS:
                dependencies(key, found)
    return found


def collecting(libraries: dict[str, metadata.Distribution]) -> Iterator[str]:
    """Formats, commands and parsers are imported by name, so packages are taken whole."""
    wanted = libraries.keys() - _LEFT_TO_HOOKS
    packages = [
        package
        for package, owners in metadata.packages_distributions().items()
        if package.isidentifier()
        and package != "__pycache__"
        and wanted.intersection(map(canonicalize_name, owners))
    ]
    for package in ("zhubi", *sorted(packages)):
        yield f"--collect-submodules={package}"
        if package == "zhubi" or Path(sysconfig.get_path("platlib"), package).is_dir():
            yield f"--collect-data={package}"


def _drop_spare_libraries() -> None:
    """A .vsix would hold each linked library twice, and the wheels find theirs without links."""
    internal = PROGRAM / "_internal"
    links = [path for path in internal.iterdir() if path.is_symlink()]
    # The Python module has the whole runtime in it; this one is for programs in C.
    for path in (*links, *internal.glob("onnxruntime/capi/libonnxruntime.so*")):
        path.unlink()


def _copy_licences(libraries: dict[str, metadata.Distribution]) -> None:
    folder = PROGRAM / "licenses"
    folder.mkdir()
    for name, library in libraries.items():
        texts = [
            Path(file.locate()).read_text(encoding="utf-8", errors="replace")
            for file in library.files or ()
            if file.name.lower().startswith(_LICENCE_NAMES) and file.suffix not in (".py", ".pyc")
        ]
        fields = ("Name", "Version", "License", "License-Expression", "Home-page", "Project-URL")
        heading = "\n".join(f"{k}: {v}" for k in fields for v in library.metadata.get_all(k, ()))
        (folder / f"{name}.txt").write_text("\n\n".join([heading, *texts]), encoding="utf-8")
    places = Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix)
    for licence in filter(Path.exists, (place / "LICENSE.txt" for place in places)):
        shutil.copy(licence, folder / "python.txt")


if __name__ == "__main__":
    main()
