package bridge

// checkSize throws if the constraints hold more memory than the stack limit.
func (s *solver) checkSize() {
	const termBytes = 64
	s.CheckBytes(s.store.Bytes()+termBytes*len(s.terms), "constraint_store")
}
