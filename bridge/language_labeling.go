package bridge

import (
	"gprolog/fdcore"
	"gprolog/internal/term"
	sp "gprolog/searchprims"
)

func (b *builder) labelingPart(a []term.Term) sp.Strategy {
	label, objectives := b.labelingOptions(a[0], b.searchList(a[1]).vars, b.objectiveVariable)
	return sp.Ordered{Objectives: objectives, Strategy: label}
}

// labelingOptions reads the options of labeling/2. variableOf is given each min(Expr) and max(Expr).
func (s *solver) labelingOptions(options term.Term, vars []fdcore.Var, variableOf func(term.Term) fdcore.Var) (sp.Label, []sp.Objective) {
	var chosen [numGroups]term.Term
	var objectives []sp.Objective
	for option := range s.Items(options) {
		group, isAtom := labelingGroups[option]
		switch maximize := s.Is(option, functorMaximise); {
		case maximize || s.Is(option, functorMinimise):
			objectives = append(objectives, sp.Objective{Var: variableOf(option), Maximize: maximize})
		case !isAtom && labelingSelections[option] == nil:
			panic(s.DomainError("labeling_option", option))
		case chosen[group] == option:
			panic(s.DomainError("nonrepeating_labeling_options", options))
		case chosen[group] != 0:
			panic(s.DomainError("consistent_labeling_options", options))
		default:
			chosen[group] = option
		}
	}
	split := splitting(chosen[groupBranching], chosen[groupOrder] == atomDown)
	return sp.Label{Vars: vars, Select: labelingSelections[chosen[groupSelection]], Split: split}, objectives
}
