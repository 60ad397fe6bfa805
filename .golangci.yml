version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - gocritic
    - misspell
    - nolintlint
    - testifylint
    - unconvert
    - unparam
    - wastedassign
  settings:
    gocritic:
      # Scratch buffers are reused as append(scratch[:0], ...) throughout.
      disabled-checks: [appendAssign]
    misspell:
      ignore-rules: [labeling]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
