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
    misspell:
      ignore-rules: [labeling]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
