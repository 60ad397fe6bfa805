package global

import (
	"slices"

	"gprolog/fdcore"
)

// machine is an automaton with its states and labels numbered as bits.
type machine struct {
	Automaton
	arcs           []numberedArc // in the order of Arcs
	sources, sinks bitset
	alphabet       fdcore.Set
	labels         []block // one for each word of labels
}

type numberedArc struct{ from, label, to int32 }

func newMachine(a Automaton) *machine {
	states, labels := slices.Concat(a.Sources, a.Sinks), []int64(nil)
	for _, arc := range a.Arcs {
		states, labels = append(states, arc.From, arc.To), append(labels, arc.Label)
	}
	slices.Sort(states)
	slices.Sort(labels)
	states, labels = slices.Compact(states), slices.Compact(labels)
	number := func(state int64) int32 {
		i, _ := slices.BinarySearch(states, state)
		return int32(i)
	}
	setOf := func(some []int64) bitset {
		set := make(bitset, wordsFor(len(states)))
		for _, state := range some {
			set.add(number(state))
		}
		return set
	}
	m := &machine{
		Automaton: Automaton{slices.Clone(a.Sources), slices.Clone(a.Sinks), slices.Clone(a.Arcs)},
		sources:   setOf(a.Sources), sinks: setOf(a.Sinks), alphabet: fdcore.SetOf(labels...), labels: blocksOf(labels),
	}
	for _, arc := range a.Arcs {
		word := firstAbove(len(m.labels), arc.Label, func(i int) int64 { return m.labels[i].base }) - 1
		label := int32(word<<6) | int32(arc.Label-m.labels[word].base)
		m.arcs = append(m.arcs, numberedArc{number(arc.From), label, number(arc.To)})
	}
	return m
}
