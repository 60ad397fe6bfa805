package global

import (
	"math/bits"

	"gprolog/fdcore"
)

// never is when no tasks are complete. Adding all durations leaves it below any real time.
const never = fdcore.Inf

// thetaTrees is the room for two binary trees whose leaves are tasks in order of
// earliest start. Node 1 is the root, and node i has the children 2i and 2i+1.
type thetaTrees struct {
	theta  thetaTree
	lambda lambdaTree
}

// thetaTree tells how early a set of tasks can all be complete.
type thetaTree []thetaNode

type thetaNode struct{ length, end int64 }

// lambdaTree also tells how late that gets if one of its gray tasks joins the set.
type lambdaTree []lambdaNode

type lambdaNode struct{ length, end, grayLength, grayEnd int64 }

func leavesFor(n int) int { return 1 << bits.Len(uint(n-1)) }

func newThetaTrees(n int) thetaTrees {
	return thetaTrees{make(thetaTree, 2*leavesFor(n)), make(lambdaTree, 2*leavesFor(n))}
}

// place sizes the trees for two timelines of the same tasks, and gives each task its leaf.
func (t *thetaTrees) place(f, b *timeline) {
	leaves := leavesFor(len(f.byEst))
	t.theta, t.lambda = t.theta[:2*leaves], t.lambda[:2*leaves]
	for k, e := range f.byEst {
		f.tasks[e.item].leaf = int32(leaves + k)
		b.tasks[b.byEst[k].item].leaf = int32(leaves + k)
	}
}

func (t *thetaTrees) emptyTheta() thetaTree {
	tree := t.theta
	for i := range tree {
		tree[i] = thetaNode{0, never}
	}
	return tree
}

// with returns the parent of n, which is at the given place, and its sibling.
func (n thetaNode) with(sibling thetaNode, at int32) thetaNode {
	end := max(n.end+sibling.length, sibling.end)
	if ifRight := max(sibling.end+n.length, n.end); at&1 != 0 {
		end = ifRight
	}
	return thetaNode{n.length + sibling.length, end}
}

// insert adds a task, and returns the end of the whole set.
func (tree thetaTree) insert(at int32, length, end int64) int64 {
	n := thetaNode{length, end}
	for ; at > 1; at >>= 1 {
		tree[at] = n
		n = n.with(tree[at^1], at)
	}
	return n.end
}

// endWithout returns the end of the set less one task, which need not be in it.
func (tree thetaTree) endWithout(at int32) int64 {
	n := thetaNode{0, never}
	for ; at > 1; at >>= 1 {
		n = n.with(tree[at^1], at)
	}
	return n.end
}

// fullLambda returns the tree of all the tasks, none of them gray.
func (t *thetaTrees) fullLambda(l *timeline) lambdaTree {
	tree, leaves := t.lambda, len(t.lambda)/2
	for k, e := range l.byEst {
		length := l.tasks[e.item].length
		tree[leaves+k] = lambdaNode{length, e.key + length, length, e.key + length}
	}
	for at := leaves + len(l.byEst); at < len(tree); at++ {
		tree[at] = lambdaNode{0, never, 0, never}
	}
	for at := leaves - 1; at > 0; at-- {
		left, right := &tree[2*at], &tree[2*at+1]
		length, end := left.length+right.length, max(left.end+right.length, right.end)
		tree[at] = lambdaNode{length, end, length, end}
	}
	return tree
}

// set takes a leaf's task out of the set, and puts a gray one there.
func (tree lambdaTree) set(at int32, grayLength, grayEnd int64) {
	tree[at] = lambdaNode{0, never, grayLength, grayEnd}
	for ; at > 1; at >>= 1 {
		left, right, parent := &tree[at&^1], &tree[at|1], &tree[at>>1]
		parent.length = left.length + right.length
		parent.end = max(left.end+right.length, right.end)
		parent.grayLength = max(left.grayLength+right.length, left.length+right.grayLength)
		parent.grayEnd = max(left.grayEnd+right.length, left.end+right.grayLength, right.grayEnd)
	}
}

// grayCulprit returns the leaf of the gray task that makes the root's grayEnd pass its end.
func (tree lambdaTree) grayCulprit() int32 {
	at, byLength := 1, false
	for 2*at < len(tree) {
		n, left, right := &tree[at], &tree[2*at], &tree[2*at+1]
		at *= 2
		switch {
		case byLength:
			if n.grayLength != left.grayLength+right.length {
				at++
			}
		case n.grayEnd == right.grayEnd:
			at++
		case n.grayEnd == left.end+right.grayLength:
			at, byLength = at+1, true
		}
	}
	return int32(at)
}
