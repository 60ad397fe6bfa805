package fdcore

// Form states a constraint as data, in the notation of CLP(FD): "#=" applied
// to two expressions, "all_different" applied to a list, and so on. Posting
// it again gives the same solutions.
type Form struct {
	Kind FormKind
	Name string // of a FormCall
	Args []Form // of a FormCall or a FormList
	Var  Var    // of a FormVar
	Int  int64  // of a FormInt
}

// FormKind tells which fields of a Form apply.
type FormKind uint8

// The kinds of Form. The zero Form states nothing: the constraint holds already.
const (
	FormNothing FormKind = iota
	FormVar
	FormInt
	FormList
	FormCall
)

// Form returns x as a Form.
func (x Var) Form() Form { return Form{Kind: FormVar, Var: x} }

// Form returns l as a Form.
func (l Lit) Form() Form {
	if l.Neg {
		return Call(`#\`, l.Var.Form())
	}
	return l.Var.Form()
}

// Form returns a set that is not empty in the notation of in/2.
func (set Set) Form() Form {
	bound := func(v int64) Form {
		switch v {
		case Inf:
			return Call("inf")
		case Sup:
			return Call("sup")
		}
		return Int(v)
	}
	var union Form
	for i, r := range set {
		piece := Call("..", bound(r.Lo), bound(r.Hi))
		if r.Lo == r.Hi && len(set) > 1 {
			piece = Int(r.Lo)
		}
		if i > 0 {
			piece = Call(`\/`, union, piece)
		}
		union = piece
	}
	return union
}

// Int returns v as a Form.
func Int(v int64) Form { return Form{Kind: FormInt, Int: v} }

// Call returns name applied to args. With no args it is a bare name.
func Call(name string, args ...Form) Form { return Form{Kind: FormCall, Name: name, Args: args} }

// List returns the list of the forms of items.
func List[T any](items []T, form func(T) Form) Form {
	args := make([]Form, len(items))
	for i, item := range items {
		args[i] = form(item)
	}
	return Form{Kind: FormList, Args: args}
}

// AppendVars appends every variable that occurs in f.
func (f Form) AppendVars(vars []Var) []Var {
	// A long sum nests as deep as it is long, so this does not recurse.
	for pending := []*Form{&f}; len(pending) > 0; {
		next := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; next.Kind == FormVar {
			vars = append(vars, next.Var)
		}
		for i := len(next.Args) - 1; i >= 0; i-- {
			pending = append(pending, &next.Args[i])
		}
	}
	return vars
}

// plus returns f + c.
func (f Form) plus(c int64) Form {
	switch {
	case c > 0:
		return Call("+", f, Int(c))
	case c < 0:
		return Call("-", f, Int(-c))
	}
	return f
}
