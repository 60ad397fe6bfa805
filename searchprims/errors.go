package searchprims

import (
	"errors"
	"fmt"

	"gprolog/fdcore"
)

// ErrReplay reports that a step or a woken goal behaved differently when the
// search went back to a node that it had stored.
var ErrReplay = errors.New("a goal gave different answers when the search ran it again")

// ErrFalseAnswer reports that a Remote delivered something that is no leaf of the search.
var ErrFalseAnswer = errors.New("a worker gave an answer that does not satisfy the constraints")

// StrategyError reports a malformed part.
type StrategyError struct{ Part, Problem string }

func (e *StrategyError) Error() string { return e.Part + " " + e.Problem }

// UnboundedError reports that a variable to search lacks a bound.
type UnboundedError struct{ Var fdcore.Var }

func (*UnboundedError) Error() string { return "a variable to search has an infinite domain" }

// OpenObjectiveError reports a leaf at which an objective is not fixed.
type OpenObjectiveError struct{ Var fdcore.Var }

func (*OpenObjectiveError) Error() string { return "the objective is not fixed at a leaf" }

// RangeError reports that a VarFunc, a SplitFunc or a PieceFunc gave an answer
// that was not on offer.
type RangeError struct {
	// Of is "variable", "value" or "piece".
	Of    string
	Value int64
}

func (e *RangeError) Error() string {
	return fmt.Sprintf("a criterion chose %s %d, which is out of range", e.Of, e.Value)
}

// TooManyLeavesError reports that a part would exceed Options.MaxLeaves.
type TooManyLeavesError struct{ Limit int }

func (e *TooManyLeavesError) Error() string {
	return fmt.Sprintf("the search would hold more than %d leaves at once", e.Limit)
}
