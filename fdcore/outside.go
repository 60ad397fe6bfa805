package fdcore

// What a propagator needs if its state lies outside the store, as another solver's does.

// Epoch changes at every Mark and Undo. State that is saved once in each epoch,
// under a version that a Cell holds, can follow backtracking.
func (s *Store) Epoch() uint64 { return s.epoch }

// Schedule queues p, unless it is queued, running or retired.
func (s *Store) Schedule(p PropID) { s.schedule(p) }

// NumPropagators is one more than the highest PropID in use.
func (s *Store) NumPropagators() int { return len(s.props) }
