//go:build peers

package gprolog_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func output(t *testing.T, dir string, args ...string) string {
	t.Helper()
	command := exec.Command(args[0], args[1:]...)
	command.Dir = dir
	text, err := command.CombinedOutput()
	require.NoError(t, err, "%s", text)
	return string(text)
}

func TestPeerGoInstallsABinaryThatRunsAnywhere(t *testing.T) {
	elsewhere := t.TempDir()
	example, err := filepath.Abs("examples/send_more.pl")
	require.NoError(t, err)
	t.Setenv("GOBIN", elsewhere)
	t.Setenv("CGO_ENABLED", "0")
	output(t, ".", "go", "install", "-pgo=auto", "./cmd/gprolog")
	assert.Equal(t, "[9,5,6,7]+[1,0,8,5]=[1,0,6,5,2]\n", output(t, elsewhere, filepath.Join(elsewhere, "gprolog"), "-g", "main", example))
}

func TestPeerModuleBuildsAgainstTheProject(t *testing.T) {
	module := t.TempDir()
	project, err := os.Getwd()
	require.NoError(t, err)
	sums, err := os.ReadFile("go.sum")
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(module, "go.sum"), sums, 0o600))
	require.NoError(t, os.WriteFile(filepath.Join(module, "main.go"), []byte(`package main

import (
	"fmt"

	"gprolog"
)

func main() {
	var answer struct{ X int }
	err := gprolog.New(nil, nil).QuerySolution("X * X #= ?, X #> 0.", 49).Scan(&answer)
	fmt.Println(answer.X, err)
}`), 0o600))
	output(t, module, "go", "mod", "init", "example.com/embedder")
	output(t, module, "go", "mod", "edit", "-require=gprolog@v0.0.0", "-replace=gprolog="+project)
	output(t, module, "go", "build", "-mod=mod", "-o", "embedder")
	assert.Equal(t, "7 <nil>\n", output(t, module, filepath.Join(module, "embedder")))
}
