package bridge

import (
	"strings"

	"gprolog/fdcore"
	"gprolog/internal/term"
	sp "gprolog/searchprims"
)

// definePrimitives defines lab and frag, each plain and with the suffixes B, W and O.
func (s *solver) definePrimitives() {
	for _, family := range []string{"lab", "frag"} {
		for _, suffix := range []string{"", "B", "W", "O"} {
			arity := 4
			if family == "frag" {
				arity++
			}
			if suffix == "O" {
				arity++
			}
			s.define(family+suffix, arity, func(a []term.Term) bool { return s.primitive(family == "frag", suffix, a) })
		}
	}
}

// primitive takes its arguments as [DomFrag] [Opt] VarOrd Order N Vars, where Order is a Bound under W.
func (s *solver) primitive(fragments bool, suffix string, a []term.Term) bool {
	s.checkpoint()
	s.beginExpressions()
	common := a[len(a)-4:]
	order, list := s.Deref(common[1]), common[3]
	label := sp.Label{Vars: s.searchVariables(list), N: s.CountArg(common[2])}
	label.Select = s.variableOrder(s.Deref(common[0]), list)
	switch {
	case fragments && suffix == "W":
		label.Split = sp.Fragments{Pieces: s.pieceCount(s.Deref(a[0]))}
	case fragments:
		label.Split = s.intervalOrder(order, s.pieceCount(s.Deref(a[0])))
	case suffix == "W":
		label.Split = sp.Complete{Splitting: sp.Assign(sp.Lowest)}
	default:
		label.Split = sp.Complete{Splitting: s.valueOrder(order)}
	}
	switch suffix {
	case "B":
		return s.search(sp.FirstBranch{Strategy: label})
	case "W":
		return s.search(sp.Ranked{Rank: s.rank(order, list, label.Vars), Strategy: label})
	case "O":
		return s.searchAfterPosting(sp.Best{Objective: s.objective(s.Deref(a[len(a)-5])), Strategy: label})
	}
	return s.search(label)
}

var (
	variableScores = map[string]sp.Score{
		"Domain": sp.Size, "Min": sp.Min, "Max": sp.Max, "Degree": sp.Degree, "Afc": sp.Afc,
		"DomainDegree": sp.SizeOverDegree, "DomainAfc": sp.SizeOverAfc, "MinRegret": sp.MinRegret, "MaxRegret": sp.MaxRegret,
	}
	variableOrders = map[string]sp.Selection{
		"unassignedLeftVar": sp.Smallest(sp.Position), "unassignedRightVar": sp.Largest(sp.Position), "randomVar": sp.Smallest(sp.Random),
	}
	valueOrders = map[string]sp.Splitting{
		"smallestVal": sp.Assign(sp.Lowest), "largestVal": sp.Assign(sp.Highest),
		"medianVal": sp.Assign(sp.Median), "randomVal": sp.Assign(sp.RandomValue),
		"splitMinVal": sp.Below(sp.Mean), "splitMaxVal": sp.Above(sp.Mean),
		"rangeMinVal": sp.Below(sp.FirstGap), "rangeMaxVal": sp.Above(sp.LastGap),
	}
	intervalOrders = map[string]sp.Order{
		"firstLeft": sp.FirstLeft, "firstRight": sp.FirstRight, "firstMiddle": sp.FirstMiddle,
		"firstRandom": sp.FirstRandom, "random": sp.FirstRandom,
	}
	objectives = map[term.Term]sp.Objective{
		term.Functor("toMinimize", 1):      {IfOpen: sp.SkipOpen},
		term.Functor("toMaximize", 1):      {IfOpen: sp.SkipOpen, Maximize: true},
		term.Functor("toMinimizeBound", 1): {IfOpen: sp.RankByBound},
		term.Functor("toMaximizeBound", 1): {IfOpen: sp.RankByBound, Maximize: true},
	}
)

// nameOf returns an atom's text, and otherwise nothing.
func nameOf(t term.Term) string {
	if t.IsAtom() {
		return t.Text()
	}
	return ""
}

func (s *solver) variableOrder(t, list term.Term) sp.Selection {
	if c, ok := s.criterion(t, "userVar", "myVarOrder"); ok {
		return c.chooseVariable(s.Slice(list))
	}
	if selection, ok := variableOrders[nameOf(t)]; ok {
		return selection
	}
	if name, ok := strings.CutSuffix(nameOf(t), "Var"); ok {
		if score, ok := variableScores[strings.TrimPrefix(name, "smallest")]; ok && strings.HasPrefix(name, "smallest") {
			return sp.Smallest(score)
		}
		if score, ok := variableScores[strings.TrimPrefix(name, "largest")]; ok && strings.HasPrefix(name, "largest") {
			return sp.Largest(score)
		}
	}
	panic(s.DomainError("variable_order", t))
}

func (s *solver) valueOrder(t term.Term) sp.Splitting {
	if c, ok := s.criterion(t, "userVal", "myValOrder"); ok {
		return sp.SplitFunc(c.chooseValue)
	}
	splitting, ok := valueOrders[nameOf(t)]
	if !ok {
		panic(s.DomainError("value_order", t))
	}
	return splitting
}

func (s *solver) intervalOrder(t term.Term, pieces uint64) sp.Fragments {
	if c, ok := s.criterion(t, "userInterval", "myIntervalOrder"); ok {
		return sp.Fragments{Pieces: pieces, Choose: c.choosePiece}
	}
	order, ok := intervalOrders[nameOf(t)]
	if !ok {
		panic(s.DomainError("interval_order", t))
	}
	return sp.Fragments{Pieces: pieces, Order: order}
}

// pieceCount returns 0 for intervals.
func (s *solver) pieceCount(t term.Term) uint64 {
	if nameOf(t) == "intervals" {
		return 0
	}
	if !s.Is(t, term.Functor("partition", 1)) || s.IntArg(s.Arg(t, 0)) < 1 {
		panic(s.DomainError("domain_fragmentation", t))
	}
	return uint64(s.IntArg(s.Arg(t, 0)))
}

func (s *solver) rank(t, list term.Term, searched []fdcore.Var) sp.Rank {
	if c, ok := s.criterion(t, "userBound", "myBound"); ok {
		return c.rank(s.Deref(list))
	}
	switch nameOf(t) {
	case "smallestSearchTree", "smallestTree":
		return sp.SmallestProduct(searched)
	case "largestSearchTree":
		return sp.LargestProduct(searched)
	case "smallestTotalDomain":
		return sp.SmallestProduct(s.programVariables())
	case "largestTotalDomain":
		return sp.LargestProduct(s.programVariables())
	}
	panic(s.DomainError("bound_criterion", t))
}

// programVariables returns the open variables that the program constrained.
func (s *solver) programVariables() (xs []fdcore.Var) {
	for _, p := range s.proxies {
		if v := s.Pinned(int(p.pin)); !p.auxiliary && s.Deref(v) == v {
			xs = append(xs, p.x)
		}
	}
	return xs
}

func (s *solver) objective(t term.Term) sp.Objective {
	objective, ok := objectives[s.FunctorOf(t)]
	if !ok {
		panic(s.DomainError("optimisation", t))
	}
	objective.Var = s.expressionVariable(s.Arg(t, 0))
	return objective
}
