from pathlib import Path

import pytest


@pytest.fixture
def files(tmp_path, monkeypatch):
    """Writes files, by their paths, in an empty working folder."""
    monkeypatch.chdir(tmp_path)

    def write(texts):
        for name, text in texts.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_bytes(text if isinstance(text, bytes) else text.encode())

    return write
