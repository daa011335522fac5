import pytest


@pytest.fixture(autouse=True)
def write(tmp_path, monkeypatch):
    """Writes files into an empty folder, for a user with no personal dictionary."""
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))

    def write(name, text="", encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode(encoding))
        return path

    return write
