package builtin

// Confine denies the program the file system and the environment, for good.
func (s *System) Confine() { s.confined = true }

// RequireHost throws if the program is confined. Whatever reaches outside on its behalf calls this first.
func (s *System) RequireHost(culprit Term) {
	if s.confined {
		panic(s.PermissionError("access", "sandboxed", culprit))
	}
}

// pathArg returns a path that the caller is about to use.
func (s *System) pathArg(t Term) string {
	s.RequireHost(t)
	return s.pathOf(s.Deref(t))
}
