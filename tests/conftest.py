import signal

import pytest

from zhubi.translation import speak

# A background job starts with Ctrl-C ignored, and the commands under test would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def private_home(tmp_path_factory, monkeypatch):
    """No test reads the developer's own dictionary or Git settings, or writes to their cache."""
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("XDG_CONFIG_HOME", str(home / "config"))
    monkeypatch.setenv("XDG_CACHE_HOME", str(home / "cache"))
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(home / "gitconfig"))
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")  # on Windows it converts line ends


@pytest.fixture(autouse=True)
def english(monkeypatch):
    """Whatever the developer's system speaks, and whatever the last test chose."""
    monkeypatch.delenv("LC_ALL", raising=False)
    monkeypatch.setenv("LC_MESSAGES", "C")
    monkeypatch.setenv("LANGUAGE", "")
    speak("en")


@pytest.fixture
def links(tmp_path_factory):
    """For a test that makes symbolic links, which on Windows takes a privilege."""
    try:
        (tmp_path_factory.mktemp("links") / "link").symlink_to("target")
    except OSError:
        pytest.skip("cannot make symbolic links")
