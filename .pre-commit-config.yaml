# The checks of `./run lint`, which installs their pinned versions. Run it once before these.
repos:
  - repo: local
    hooks:
      - id: ruff-check
        name: ruff check
        entry: .venv/bin/ruff check --force-exclude
        language: system
        types_or: [python, jupyter]
        require_serial: true
      - id: ruff-format
        name: ruff format
        entry: .venv/bin/ruff format --force-exclude
        language: system
        types_or: [python, jupyter, markdown]
        require_serial: true
      # A change in one file can break another, so these two read the whole project.
      - id: mypy
        name: mypy
        entry: .venv/bin/python -m mypy
        language: system
        files: \.py$|^pyproject\.toml$
        pass_filenames: false
      - id: import-linter
        name: import-linter
        entry: .venv/bin/lint-imports --no-cache
        language: system
        files: ^coloring_ants/.*\.py$|^pyproject\.toml$
        pass_filenames: false
