package flatzinc

import (
	"strings"

	sp "gprolog/searchprims"
)

// selectionsByName has the variable orders of MiniZinc, of the search templates and of the primitives.
func selectionsByName() map[string]sp.Selection {
	names := map[string]sp.Selection{
		"input_order": sp.Smallest(sp.Position), "first_fail": sp.Smallest(sp.Size), "anti_first_fail": sp.Largest(sp.Size),
		"smallest": sp.Smallest(sp.Min), "largest": sp.Largest(sp.Max), "occurrence": sp.Largest(sp.Degree),
		"most_constrained": sp.Ties{sp.Smallest(sp.Size), sp.Largest(sp.Degree)}, "max_regret": sp.Largest(sp.MinRegret),
		"dom_w_deg": sp.Smallest(sp.SizeOverAfc), "impact": sp.Largest(sp.Impact),

		"reverse_input_order": sp.Largest(sp.Position), "random_order": sp.Smallest(sp.Random),

		"unassignedLeftVar": sp.Smallest(sp.Position), "unassignedRightVar": sp.Largest(sp.Position), "randomVar": sp.Smallest(sp.Random),
	}
	for _, s := range []struct {
		score               sp.Score
		template, primitive string
	}{
		{sp.Size, "dom_size", "Domain"}, {sp.Min, "lb", "Min"}, {sp.Max, "ub", "Max"},
		{sp.Degree, "degree", "Degree"}, {sp.Afc, "weighted_degree", "Afc"},
		{sp.SizeOverDegree, "dom_size_degree", "DomainDegree"}, {sp.SizeOverAfc, "dom_size_weighted_degree", "DomainAfc"},
		{sp.MinRegret, "lb_regret", "MinRegret"}, {sp.MaxRegret, "ub_regret", "MaxRegret"},
		{sp.Impact, "impact", ""}, {sp.Activity, "activity", ""},
	} {
		names["min_"+s.template], names["max_"+s.template] = sp.Smallest(s.score), sp.Largest(s.score)
		if s.primitive != "" {
			names["smallest"+s.primitive+"Var"], names["largest"+s.primitive+"Var"] = sp.Smallest(s.score), sp.Largest(s.score)
		}
	}
	return names
}

// splittingsByName has the value orders, likewise.
func splittingsByName() map[string]sp.Splitting {
	names := map[string]sp.Splitting{
		"indomain": sp.Enumerate(sp.FirstLeft), "indomain_min": sp.Assign(sp.Lowest), "indomain_max": sp.Assign(sp.Highest),
		"indomain_middle": sp.Assign(sp.Mean), "indomain_median": sp.Assign(sp.Median), "indomain_random": sp.Assign(sp.RandomValue),
		"indomain_split": sp.Below(sp.Mean), "indomain_reverse_split": sp.Above(sp.Mean), "indomain_interval": sp.Below(sp.FirstGap),
		"indomain_split_random": sp.AnyOf{sp.Below(sp.Mean), sp.Above(sp.Mean)},
		"outdomain_min":         sp.Exclude(sp.Lowest), "outdomain_max": sp.Exclude(sp.Highest),
		"outdomain_median": sp.Exclude(sp.Median), "outdomain_random": sp.Exclude(sp.RandomValue),

		"enumerate_lb": sp.Enumerate(sp.FirstLeft), "enumerate_ub": sp.Enumerate(sp.FirstRight),
		"bisect_low": sp.Below(sp.Mean), "bisect_high": sp.Above(sp.Mean),
		"bisect_median_low": sp.Below(sp.Median), "bisect_median_high": sp.Above(sp.Median),
		"bisect_random_low": sp.Below(sp.RandomValue), "bisect_random_high": sp.Above(sp.RandomValue),
		"bisect_interval_low": sp.Below(sp.FirstGap), "bisect_interval_high": sp.Above(sp.LastGap),
		"include_min": sp.Assign(sp.Highest), "include_max": sp.Assign(sp.Highest),
		"exclude_min": sp.Assign(sp.Lowest), "exclude_max": sp.Assign(sp.Lowest),

		"smallestVal": sp.Assign(sp.Lowest), "largestVal": sp.Assign(sp.Highest),
		"medianVal": sp.Assign(sp.Median), "randomVal": sp.Assign(sp.RandomValue),
		"splitMinVal": sp.Below(sp.Mean), "splitMaxVal": sp.Above(sp.Mean),
		"rangeMinVal": sp.Below(sp.FirstGap), "rangeMaxVal": sp.Above(sp.LastGap),
	}
	for name, pivot := range map[string]sp.Pivot{
		"lb": sp.Lowest, "ub": sp.Highest, "mean": sp.Mean, "median": sp.Median, "random": sp.RandomValue,
		"impact_min": sp.LeastImpact, "impact_max": sp.MostImpact, "activity_min": sp.LeastActivity, "activity_max": sp.MostActivity,
	} {
		names["assign_"+name], names["exclude_"+name] = sp.Assign(pivot), sp.Exclude(pivot)
		if strings.Contains(name, "_") {
			names["bisect_"+name] = sp.Away(pivot)
		}
	}
	return names
}

func (p *planner) selection(e expr) sp.Selection {
	switch c := p.calls[e.n]; c.name {
	case "seq_vss":
		return sp.Ties(convert(p.list(p.arguments(c, "A")[0]), p.selection))
	case "sum_score":
		return sp.Sum(convert(p.list(p.arguments(c, "A")[0]), p.selection))
	case "weight_score":
		a := p.arguments(c, "af")
		return sp.Weighted{Selection: p.selection(a[0]), Weight: number(a[1])}
	default:
		selection, known := p.selections[c.name]
		if !known {
			p.warn("the variable order %s is unknown; input_order is used", c.name)
			return sp.Smallest(sp.Position)
		}
		return selection
	}
}

func (p *planner) splitting(e expr) sp.Splitting {
	switch c := p.calls[e.n]; c.name {
	case "complete":
		return sp.Complete{Splitting: p.splitting(p.arguments(c, "a")[0])}
	case "dss_rand":
		return sp.AnyOf(convert(p.list(p.arguments(c, "A")[0]), p.splitting))
	default:
		splitting, known := p.splittings[c.name]
		if !known {
			p.warn("the value order %s is unknown; indomain_min is used", c.name)
			return sp.Assign(sp.Lowest)
		}
		return splitting
	}
}

// amount reads a measure and so much of it. Time is given in seconds.
func (p *planner) amount(measure, amount expr) (sp.Measure, int64) {
	const most = 1 << 60
	for m := sp.Failures; m <= sp.Time; m++ {
		if m.String() != p.calls[measure.n].name {
			continue
		}
		n := number(amount)
		if m == sp.Time {
			n *= 1e9
		}
		return m, int64(max(-1, min(n, most)))
	}
	panic(p.unknown("measure", measure))
}
