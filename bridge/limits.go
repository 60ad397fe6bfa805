package bridge

import "gprolog/fdcore"

// leavesFlag is the most leaves, open nodes or pieces that a search may hold at once.
const (
	leavesFlag    = "max_search_leaves"
	defaultLeaves = 1_000_000
)

// storeIsFull reports whether the constraints hold more memory than the stack limit.
func (s *solver) storeIsFull() bool {
	const realChangeBytes = 768
	bytes := s.store.Bytes()
	if s.reals != nil {
		bytes += realChangeBytes * len(s.reals.linear.undo)
	}
	s.store.MaxBytes = 8 * s.Limit
	return bytes > s.store.MaxBytes
}

func (s *solver) checkSize() {
	if s.storeIsFull() {
		s.raise(fdcore.ErrFull)
	}
}

// pollStore is the store's Poll. A search or a propagation can grow the trail without end.
func (s *solver) pollStore() error {
	if s.storeIsFull() {
		return fdcore.ErrFull
	}
	return s.Poll()
}
