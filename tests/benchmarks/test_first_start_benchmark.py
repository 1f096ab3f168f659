"""The benchmark of the first start runs its commands. Its times are not judged."""

import sys

from benchmarks import first_start


def test_first_start_times_both_releases(monkeypatch, capsys):
    words = "large", "--large", "crown", "--colors", "9", "--release", str(first_start.HERE)
    monkeypatch.setattr(sys, "argv", ["first_start", *words])
    first_start.main()
    assert "with the other release |" in capsys.readouterr().out
