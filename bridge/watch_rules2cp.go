package bridge

import (
	"gprolog/internal/searchtree"
)

// branchesPerTick is how often a model that only branches in Prolog feeds the live line.
const branchesPerTick = 256

// watchedBranch is a branch of a Rules2CP model, until backtracking leaves it.
type watchedBranch struct {
	*modelRuns
	tree *searchtree.Recorder
	node searchtree.Node
}

// watchBranch follows the start of a branch. It is undone before the branch's failure is counted.
func (r *modelRuns) watchBranch() {
	branch := &watchedBranch{modelRuns: r}
	if r.recording != nil {
		r.checkpoint()
		branch.tree, branch.node = r.recording.Recorder, r.recording.Branch(r.store, "choice", r.shownVariables)
	}
	if r.OnUndo(branch); r.live != nil {
		if r.live.branches++; r.store.Stats.Nodes%branchesPerTick == 0 {
			r.live.tick()
		}
	}
}

func (b *watchedBranch) Undo() {
	if b.tree != nil && b.inBranch {
		b.tree.Fail(b.node)
	}
	if b.live != nil {
		b.live.branches--
	}
}

// appendVariables adds those of the running model, if there is one.
func (r *modelRuns) appendVariables(shown []searchtree.Variable) []searchtree.Variable {
	if r == nil || len(r.runs) == 0 {
		return shown
	}
	run := r.current()
	if run.names == nil {
		run.names = map[string]string{}
	}
	for _, key := range run.keys[:min(len(run.keys), mostNamedTerms)] {
		pair := r.Pinned(run.pins[key])
		if !r.Is(r.Arg(pair, 1), functorHash) {
			continue
		}
		if run.names[key] == "" {
			run.names[key] = r.outline(r.Arg(pair, 0))
		}
		if x, ok := r.shownVariable(r.Arg(r.Arg(pair, 1), 0)); ok {
			shown = append(shown, searchtree.Variable{Name: run.names[key], Var: x})
		}
	}
	return shown
}
