package global

// timeline is the tasks of a unary resource, seen in one direction of time. The
// rules are Vilím's.
type timeline struct {
	tasks                      []window
	byEst, byEct, byLst, byLct []entry
	tree                       thetaTree
	// What the rules have found: new earliest starts, and new latest completions.
	later, sooner []entry
	ahead         []outlook
}

// window is where a task can be: its earliest start (est) and latest completion
// (lct). Its length gives the earliest completion and the latest start (lst).
type window struct {
	est, lct, length int64
	leaf             uint32
	isolated         bool
}

// outlook is a task, with the least start and greatest length of it and those after it.
type outlook struct {
	window
	leastEst, longest int64
}

func newTimeline(n int) timeline {
	return timeline{
		tasks: make([]window, n), byEst: newEntries(n), byEct: newEntries(n), byLst: newEntries(n), byLct: newEntries(n),
		tree: make(thetaTree, leavesFor(n)), ahead: make([]outlook, n),
	}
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

// placeLeaves gives each task its leaf, and forgets what the rules found.
func (l *timeline) placeLeaves() {
	leaves, tasks := leavesFor(len(l.byEst)), l.tasks
	l.tree, l.later, l.sooner = l.tree[:leaves], l.later[:0], l.sooner[:0]
	for k, e := range l.byEst {
		tasks[e.item].leaf = uint32(leaves + k)
	}
}

// mirror makes l the other timeline with time running backwards.
func (l *timeline) mirror(other *timeline) {
	l.resize(len(other.byEst))
	tasks, theirs := l.tasks, other.tasks[:len(l.tasks)]
	for _, e := range other.byEst {
		t, their := &tasks[e.item], &theirs[e.item]
		t.est, t.lct, t.length = -their.lct, -their.est, their.length
	}
	mirrorOrder(l.byEst, other.byLct)
	mirrorOrder(l.byEct, other.byLst)
	mirrorOrder(l.byLst, other.byEct)
	mirrorOrder(l.byLct, other.byEst)
}

func mirrorOrder(to, from []entry) {
	at := len(to)
	for _, e := range from {
		at--
		to[at] = entry{-e.key, e.item}
	}
}

// orderTasks applies detectable precedences and not-last. Both ask when the
// other tasks that must start before some time can all be complete, so one sweep
// by latest start serves both.
func (l *timeline) orderTasks() {
	l.tree.empty()
	nextEct, nextLct := 0, 0
	end, endBefore := never, never // of the tree, with its last task and without
	for n, e := range l.byLst {
		for ; nextEct < len(l.byEct) && l.byEct[nextEct].key <= e.key; nextEct++ {
			if end > l.tasks[l.byEct[nextEct].item].est {
				l.followPredecessors(l.byEct[nextEct], n, end, endBefore)
			}
		}
		for ; nextLct < len(l.byLct) && l.byLct[nextLct].key <= e.key; nextLct++ {
			if t := &l.tasks[l.byLct[nextLct].item]; end > t.lct-t.length {
				l.keepFromLast(l.byLct[nextLct].item, n, endBefore)
			}
		}
		t := &l.tasks[e.item]
		end, endBefore = l.tree.put(t.leaf, t.length, t.est+t.length), end
	}
	for _, e := range l.byEct[nextEct:] {
		l.followPredecessors(e, len(l.byLst), end, endBefore)
	}
	for _, e := range l.byLct[nextLct:] {
		if t := &l.tasks[e.item]; end > t.lct-t.length {
			l.keepFromLast(e.item, len(l.byLst), endBefore)
		}
	}
}

// followPredecessors starts a task after the others in the tree, which are the
// first n by latest start: it cannot complete before any of them must start.
func (l *timeline) followPredecessors(completion entry, n int, end, endBefore int64) {
	t := &l.tasks[completion.item]
	if l.byLst[n-1].item == completion.item {
		end = endBefore
	} else if t.lct-t.length < completion.key {
		end = l.tree.try(t.leaf, 0, never)
	}
	if end > t.est {
		l.later = append(l.later, entry{end, completion.item})
	}
}

// keepFromLast completes a task before the last of the others in the tree must
// start, if it cannot follow them all.
func (l *timeline) keepFromLast(item int32, n int, endBefore int64) {
	t, last, end := &l.tasks[item], n-1, endBefore
	if l.byLst[last].item == item {
		last--
	} else {
		end = l.tree.try(t.leaf, 0, never)
	}
	if end > t.lct-t.length {
		l.sooner = append(l.sooner, entry{l.byLst[last].key, item})
	}
}

// findEdges starts a task after all those that complete by some time, if it cannot
// fit in with them. It reports false if some set is overloaded. It leaves to
// orderTasks the tasks that cannot complete by that time at all, and asks the tree
// only about those that are too long for the room left at the end.
func (l *timeline) findEdges() bool {
	ahead, leastEst, longest := l.ahead[:len(l.byLct)], -never, int64(0)
	for k := len(ahead) - 1; k >= 0; k-- {
		t := &l.tasks[l.byLct[k].item]
		leastEst, longest = min(leastEst, t.est), max(longest, t.length)
		ahead[k].window, ahead[k].leastEst, ahead[k].longest = *t, leastEst, longest
	}
	l.tree.empty()
	for k := range ahead {
		last := &ahead[k]
		end := l.tree.put(last.leaf, last.length, last.est+last.length)
		if end > last.lct {
			return false
		}
		for i := k + 1; i < len(ahead) && ahead[i].leastEst < end && end+ahead[i].longest > last.lct; i++ {
			t := &ahead[i]
			if t.est < end && end+t.length > last.lct && t.est+t.length <= last.lct && l.tree.try(t.leaf, t.length, t.est+t.length) > last.lct {
				l.later = append(l.later, entry{end, l.byLct[i].item})
			}
		}
	}
	return true
}
