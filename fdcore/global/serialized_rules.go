package global

import "slices"

// timeline is the tasks of a unary resource, seen in one direction of time. The
// rules are Vilím's.
type timeline struct {
	tasks                      []window
	byEst, byEct, byLst, byLct []entry
}

// window is where a task can be: its earliest start (est) and latest completion
// (lct). Its length gives the earliest completion and the latest start (lst).
type window struct {
	est, lct, length int64
	newEst, newLct   int64
	leaf             int32
	isolated         bool
}

func (t *window) set(est, lct, length int64) {
	t.est, t.lct, t.length, t.newEst, t.newLct = est, lct, length, est, lct
}

func newTimeline(n int) timeline {
	return timeline{make([]window, n), newEntries(n), newEntries(n), newEntries(n), newEntries(n)}
}

func (l *timeline) resize(n int) {
	l.byEst, l.byEct, l.byLst, l.byLct = l.byEst[:n], l.byEct[:n], l.byLst[:n], l.byLct[:n]
}

func (l *timeline) orders() [4][]entry { return [...][]entry{l.byEst, l.byEct, l.byLst, l.byLct} }

func (l *timeline) copyOrders(to *timeline) {
	for i, order := range l.orders() {
		copy(to.orders()[i], order[:len(l.tasks)])
	}
}

func (l *timeline) sort() {
	tasks, byEst := l.tasks, l.byEst
	byEct, byLst, byLct := l.byEct[:len(byEst)], l.byLst[:len(byEst)], l.byLct[:len(byEst)]
	for k := range byEst {
		early, late := &tasks[byEct[k].item], &tasks[byLst[k].item]
		byEst[k].key, byEct[k].key = tasks[byEst[k].item].est, early.est+early.length
		byLct[k].key, byLst[k].key = tasks[byLct[k].item].lct, late.lct-late.length
	}
	sortEntries(byEst)
	sortEntries(byEct)
	sortEntries(byLst)
	sortEntries(byLct)
}

// dropIsolated moves the tasks whose window meets no other behind the end of
// each order, and reports whether there were any.
func (l *timeline) dropIsolated() bool {
	open, end := 0, never
	for k, e := range l.byEst {
		t := &l.tasks[e.item]
		t.isolated = end <= t.est && (k+1 == len(l.byEst) || t.lct <= l.byEst[k+1].key)
		if end = max(end, t.lct); !t.isolated {
			open++
		}
	}
	if open == len(l.byEst) {
		return false
	}
	for _, order := range l.orders() {
		kept := 0
		for k, e := range order {
			if !l.tasks[e.item].isolated {
				order[k], order[kept] = order[kept], e
				kept++
			}
		}
	}
	l.resize(open)
	return true
}

// mirror makes l the other timeline with time running backwards.
func (l *timeline) mirror(other *timeline) {
	l.resize(len(other.byEst))
	for _, e := range other.byEst {
		t := &other.tasks[e.item]
		l.tasks[e.item].set(-t.lct, -t.est, t.length)
	}
	mirrorOrder(l.byEst, other.byLct)
	mirrorOrder(l.byEct, other.byLst)
	mirrorOrder(l.byLst, other.byEct)
	mirrorOrder(l.byLct, other.byEst)
}

func mirrorOrder(to, from []entry) {
	for k, e := range from {
		to[len(from)-1-k] = entry{-e.key, e.item}
	}
}

// orderTasks applies detectable precedences and not-last, and reports whether
// they narrowed a window. Both ask when the other tasks that must start before
// some time can all be complete, so one sweep by latest start serves both.
func (l *timeline) orderTasks(trees *thetaTrees) (narrowed bool) {
	tasks, byEct, byLct, tree := l.tasks, l.byEct, l.byLct, trees.emptyTheta()
	for len(byEct) > 0 && byEct[0].key <= l.byLst[0].key {
		byEct = byEct[1:]
	}
	for k, e := range l.byLst {
		t := &tasks[e.item]
		end := tree.insert(t.leaf, t.length, t.est+t.length)
		until := -never
		if k+1 < len(l.byLst) {
			until = l.byLst[k+1].key
		}
		// The tree's tasks precede one that cannot complete before they must start.
		for ; len(byEct) > 0 && byEct[0].key <= until; byEct = byEct[1:] {
			if t := &tasks[byEct[0].item]; end > t.est {
				if others := tree.endWithout(t.leaf); others > t.est {
					t.newEst, narrowed = others, true
				}
			}
		}
		// A task that cannot follow them all completes before the last of them starts.
		for ; len(byLct) > 0 && byLct[0].key <= until; byLct = byLct[1:] {
			t := &tasks[byLct[0].item]
			if lst := t.lct - t.length; end > lst && e.key < t.lct && tree.endWithout(t.leaf) > lst {
				last := e
				if last.item == byLct[0].item {
					last = l.byLst[k-1]
				}
				t.newLct, narrowed = last.key, true
			}
		}
	}
	return narrowed
}

// findEdges starts a task after a set of others if it cannot fit in with them.
// It reports false if some set is overloaded.
func (l *timeline) findEdges(trees *thetaTrees) bool {
	tree := trees.fullLambda(l)
	for _, e := range slices.Backward(l.byLct) {
		root := &tree[1]
		if root.end > e.key {
			return false
		}
		for root.grayEnd > e.key {
			leaf := tree.grayCulprit()
			t := &l.tasks[l.byEst[int(leaf)-len(tree)/2].item]
			t.newEst = max(t.newEst, root.end)
			tree.set(leaf, 0, never)
		}
		t := &l.tasks[e.item]
		tree.set(t.leaf, t.length, t.est+t.length)
	}
	return true
}
