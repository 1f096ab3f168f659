"""A sample lesson to spoil."""

from pathlib import Path

import pytest

SAMPLE = Path(__file__).parents[1] / "samples" / "lesson-1.toml"


@pytest.fixture
def edited(tmp_path):
    def edit(old, new, encoding="utf-8"):
        text, path = SAMPLE.read_text(), tmp_path / "mine.toml"
        assert old in text
        path.write_text(text.replace(old, new, 1), encoding=encoding)
        return path

    return edit
