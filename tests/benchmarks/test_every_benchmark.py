"""No benchmark goes without a smoke test."""

import re
from pathlib import Path

import benchmarks


def test_every_benchmark_has_a_smoke_test():
    """A benchmark is a script, and its test's name begins with its own."""
    files = Path(benchmarks.__file__).parent.rglob("*.py")
    scripts = [path.stem for path in files if "__main__" in path.read_text("utf-8")]
    tests = "".join(path.read_text("utf-8") for path in Path(__file__).parent.glob("test_*.py"))
    assert "against_head" in scripts
    assert [name for name in scripts if not re.search(f"^def test_{name}_", tests, re.M)] == []
