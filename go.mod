module gprolog

go 1.26.0

require (
	github.com/creack/pty v1.1.24
	github.com/ichiban/prolog v1.2.2
	github.com/stretchr/testify v1.11.1
	golang.org/x/term v0.49.0
	golang.org/x/text v0.44.0
)

require (
	github.com/davecgh/go-spew v1.1.1 // indirect
	github.com/kr/text v0.1.0 // indirect
	github.com/pmezard/go-difflib v1.0.0 // indirect
	golang.org/x/sys v0.51.0 // indirect
	gopkg.in/yaml.v3 v3.0.1 // indirect
)
