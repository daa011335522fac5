"""The programming languages whose comments are read, by the names of their Pygments lexers."""

from pathlib import PurePosixPath

# Each with its extensions, and what editors call it.
_LANGUAGES = {
    "bash": ("sh bash zsh", "shellscript sh bash zsh"),
    "c": ("c", "c"),
    "cpp": ("cc cpp cxx h hh hpp", "cpp"),
    "csharp": ("cs", "csharp cs"),
    "css": ("css", "css"),
    "dart": ("dart", "dart"),
    "go": ("go", "go"),
    "java": ("java", "java"),
    "jsx": ("js cjs mjs jsx", "javascript javascriptreact"),
    "kotlin": ("kt kts", "kotlin"),
    "lua": ("lua", "lua"),
    "php": ("php", "php"),
    "python": ("py pyi", "python"),
    "ruby": ("rb", "ruby"),
    "rust": ("rs", "rust"),
    "scala": ("scala", "scala"),
    "splus": ("r", "r"),
    "sql": ("sql", "sql"),
    "swift": ("swift", "swift"),
    "tsx": ("tsx", "typescriptreact"),
    "typescript": ("ts cts mts", "typescript"),
}
EXTENSIONS = " ".join(extensions for extensions, _ in _LANGUAGES.values())
EDITOR_NAMES = " ".join(names for _, names in _LANGUAGES.values())

_LEXERS = {key: lexer for lexer, keys in _LANGUAGES.items() for key in " ".join(keys).split()}


def language_of_path(path: PurePosixPath) -> str:
    """A lexer's name, or else the extension, by which Pygments may know one."""
    key = path.name.rpartition(".")[2].lower()
    return _LEXERS.get(key, key)
