version: "2"

linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - forbidigo
    - gocritic
    - misspell
    - nolintlint
    - revive
    - testifylint
    - unconvert
    - unparam
    - usetesting
  settings:
    # The standard library's Unicode tables follow the Go release, and what a
    # spec means, its generated file and its samples must not.
    depguard:
      rules:
        unicode:
          files: ["!**/regex/*.go", "!**/internal/front/spec/pattern.go"] # which only names its error codes
          deny:
            - pkg: regexp/syntax
              desc: it takes its classes from Go's Unicode tables; use package regex
    forbidigo:
      forbid:
        - pattern: ^unicode\.(Is[A-Z].*|To.*|SimpleFold|Categories|Scripts|Properties|[A-Z][a-z]?|Letter|Upper|Lower|Digit|Mark|Number|Punct|Space|Symbol|White_Space)$
          msg: it reads Go's Unicode tables; use internal/ucd
        - pattern: ^(strings|bytes)\.(ToUpper|ToLower|ToTitle|Title|EqualFold)(Special)?$
          msg: it reads Go's Unicode tables; use internal/ucd
        - pattern: ^strconv\.((Append)?Quote(Rune)?(ToGraphic)?|IsPrint|IsGraphic)$
          msg: it reads Go's Unicode tables; use internal/ucd
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    presets:
      - std-error-handling # Close and Fprint
    rules:
      - path: (_test\.go$|^(bench|examples|internal/test)/) # these are not part of fagen
        linters: [depguard, forbidigo]
      - path: ^internal/scanner/ # its text is string here, but []byte in some generated files
        text: unnecessary conversion|unexported type scanner.fagenText

formatters:
  enable:
    - gofmt
