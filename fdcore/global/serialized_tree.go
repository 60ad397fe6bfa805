package global

import (
	"math/bits"

	"gprolog/fdcore"
)

// never is when no tasks are complete. Adding all durations leaves it below any real time.
const never = fdcore.Inf

// thetaTree tells how early a set of tasks can all be complete. Its leaves are
// the tasks in order of earliest start. Element i holds the children of node i,
// which are the nodes 2i and 2i+1, and node 1 is the root.
type thetaTree [][2]thetaNode

type thetaNode struct{ length, end int64 }

func leavesFor(n int) int { return 1 << bits.Len(uint(n-1)) }

func (tree thetaTree) empty() {
	for i := range tree {
		tree[i] = [2]thetaNode{{0, never}, {0, never}}
	}
}

// put changes a leaf, and returns the end of the whole set.
func (tree thetaTree) put(at uint32, length, end int64) int64 {
	for at > 1 {
		pair := &tree[at>>1]
		pair[at&1] = thetaNode{length, end}
		length, end = pair[0].length+pair[1].length, max(pair[0].end+pair[1].length, pair[1].end)
		at >>= 1
	}
	return end
}

// try is put without the change.
func (tree thetaTree) try(at uint32, length, end int64) int64 {
	for ; at > 1; at >>= 1 {
		sibling := &tree[at>>1][^at&1]
		early, late := end+sibling.length, sibling.end
		if at&1 != 0 {
			early, late = late+length, end
		}
		length, end = length+sibling.length, max(early, late)
	}
	return end
}
