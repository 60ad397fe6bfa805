package searchtree

import (
	"fmt"
	"math/big"

	"gprolog/fdcore"
	sp "gprolog/searchprims"
)

// describe labels a node that is no decision.
func describe(e *sp.Event) string {
	switch e.Kind {
	case sp.Alternative:
		return fmt.Sprint("alternative ", e.Number)
	case sp.NoAlternative:
		return "no more"
	case sp.Constrained:
		return plural(e.Number, "constraint")
	case sp.Excluded:
		return "nogoods"
	case sp.Taken:
		return fmt.Sprint("take #", e.Number)
	case sp.Round:
		return fmt.Sprint("round ", e.Number)
	case sp.Pruned:
		return fmt.Sprint("bound refutes ", e.Of-e.Number+1)
	case sp.Run:
		return fmt.Sprint("run ", e.Number)
	case sp.Member:
		return fmt.Sprintf("strategy %d of %d", e.Number, e.Of)
	case sp.Probe:
		if e.Number == 0 {
			return "sample"
		}
		return fmt.Sprint("discrepancies ≤ ", e.Number-1)
	}
	return "stopped"
}

func plural(n uint64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// describeDecision states the decision of the variable as the page shows it, which may be another view.
func (r *Recorder) describeDecision(n *node, e *sp.Event) {
	name, shift, least := anonymous(e.X), -e.X.Offset(), fdcore.Inf
	if one, ok := n.view.find(e.X); ok {
		name, shift = r.names.list[one.slot], one.x.Offset()-e.X.Offset()
		r.moveTo(n.parent)
		if before := r.parsed[r.state[one.slot]]; len(before) > 0 {
			least = before[0].Lo
		}
	}
	within := fdcore.Range{Lo: e.Range.Lo + shift, Hi: e.Range.Hi + shift}
	text := func(outside bool) string {
		switch single := within.Lo == within.Hi; {
		case single && outside:
			return name + " ≠ " + decimal(within.Lo)
		case single:
			return name + " = " + decimal(within.Lo)
		case outside && within.Lo == least:
			return name + " > " + decimal(within.Hi)
		case outside:
			return name + " ∉ " + rangeText(within)
		}
		return name + " ∈ " + rangeText(within)
	}
	n.label, n.number, n.of = r.texts.id(text(e.Outside)), e.Number, e.Of
	if e.Number == 1 && e.Of == 2 {
		n.opposite = r.texts.id(text(!e.Outside))
	}
}

func rangeText(run fdcore.Range) string {
	lo, hi := decimal(run.Lo), decimal(run.Hi)
	if run.Lo == run.Hi {
		return lo
	}
	if run.Lo == fdcore.Inf {
		lo = "inf"
	}
	if run.Hi == fdcore.Sup {
		hi = "sup"
	}
	return lo + ".." + hi
}

// rank is where Ranked put a leaf, and by what measure.
type rank struct {
	Node    nodeID `json:"node"`
	Place   uint64 `json:"place"`
	Of      uint64 `json:"of"`
	Measure string `json:"measure"`
}

// rankText is exact up to 15 digits. A product of sizes may have thousands.
func rankText(measure *big.Float) string { return measure.Text('g', 15) }
