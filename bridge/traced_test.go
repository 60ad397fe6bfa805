package bridge_test

import (
	"testing"

	"gprolog/bridge"
	"gprolog/internal/casetest"
	"gprolog/prologlib"
)

func TestTracedCasesGiveTheSameAnswers(t *testing.T) {
	var files []string
	for _, name := range []string{"control", "coroutines", "database", "modules", "rules", "solutions", "tabling"} {
		files = append(files, "../prologlib/testdata/"+name+".pl")
	}
	for _, name := range []string{"pitfalls", "primitives", "real_bridges", "search", "search_language"} {
		files = append(files, "testdata/"+name+".pl")
	}
	casetest.RunTraced(t, files, func(p *prologlib.Interpreter) { bridge.Install(p) })
}
