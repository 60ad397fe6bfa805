package global

import (
	"slices"

	"gprolog/fdcore"
)

// flow assigns variables to values that each have room for only so many. It is
// built afresh in every run, from windows of the domains, and starts from the
// last run's assignment. Its zero value is ready for reset.
//
// Values are numbered as bits of consecutive words. Word 0 is kept for the sink.
type flow struct {
	bases       []int64 // the value of each word's bit 0, a multiple of 64
	wordOf      map[int64]int32
	recent      [16]int32 // a cache in front of wordOf
	initialRoom int32

	vars   []flowVar
	chunks []chunk
	values []flowValue

	spare   bitset // the values that have room
	surplus bitset // the values that could do with one variable fewer; see prune
	seen    bitset
	components
}

const (
	none int32 = -1
	sink int32 = 0
)

type flowVar struct {
	x        fdcore.Var
	hint     *int64
	from, to int32 // its chunks
	hinted   int32
	value    int32
	next     int32 // the next variable that has the same value
}

type flowValue struct {
	room  int32
	first int32 // the first variable that has it
	order int32 // of its visit, in the search for components
}

// chunk is one word of a domain.
type chunk struct {
	bits, gone uint64
	word       int32
}

// reset empties the flow. Each value will start with the given room.
func (f *flow) reset(room int32) {
	if f.wordOf == nil {
		f.wordOf = map[int64]int32{}
	}
	clear(f.wordOf)
	f.recent, f.initialRoom = [len(f.recent)]int32{}, room
	f.bases, f.vars, f.chunks, f.values = f.bases[:0], f.vars[:0], f.chunks[:0], f.values[:0]
	f.spare, f.surplus, f.seen = f.spare[:0], f.surplus[:0], f.seen[:0]
	f.addWord(fdcore.Sup)
	f.spare[0] = 0
}

func (f *flow) addWord(base int64) int32 {
	var spare uint64
	if f.initialRoom > 0 {
		spare = ^spare
	}
	f.bases, f.spare = append(f.bases, base), append(f.spare, spare)
	f.surplus, f.seen = append(f.surplus, 0), append(f.seen, 0)
	n := len(f.values)
	f.values = slices.Grow(f.values, 64)[:n+64]
	for i := range f.values[n:] {
		f.values[n+i] = flowValue{room: f.initialRoom, first: none}
	}
	return int32(len(f.bases) - 1)
}

// number returns the number of a value.
func (f *flow) number(v int64) int32 {
	base, cached := v&^63, &f.recent[v>>6&15]
	if f.bases[*cached] != base {
		word, known := f.wordOf[base]
		if !known {
			word = f.addWord(base)
			f.wordOf[base] = word
		}
		*cached = word
	}
	return *cached<<6 | int32(v&63)
}

// addVar adds a bounded variable. It tries *hint first, and fill updates it.
func (f *flow) addVar(s *fdcore.Store, x fdcore.Var, hint *int64) bool {
	v := flowVar{x: x, hint: hint, from: int32(len(f.chunks)), hinted: none, value: none}
	for at := s.Min(x); at != fdcore.Sup; at = s.Next(x, at|63) {
		c := chunk{bits: s.Window(x, at&^63), word: f.number(at) >> 6}
		if *hint>>6 == at>>6 && c.bits>>(*hint&63)&1 != 0 {
			v.hinted = c.word<<6 | int32(*hint&63)
		}
		f.chunks = append(f.chunks, c)
	}
	v.to = int32(len(f.chunks))
	f.vars = append(f.vars, v)
	const fewChunks, chunkBytes, valueBytes = 1 << 12, 48, 24
	return len(f.chunks) < fewChunks || fitsGraph(s, len(f.vars)) && s.Afford(chunkBytes*len(f.chunks)+valueBytes*len(f.values))
}

// fitsGraph bounds the nodes of a graph that is searched by recursion, so that Go's stack holds it.
func fitsGraph(s *fdcore.Store, nodes int) bool { return nodes <= 1<<20 || s.Abort(fdcore.ErrFull) }

func (f *flow) domain(i int32) []chunk { return f.chunks[f.vars[i].from:f.vars[i].to] }

// addRoom lets a value take n more variables.
func (f *flow) addRoom(value, n int32) {
	if f.values[value].room += n; n > 0 {
		f.spare.add(value)
	}
}

// fill gives values to as many variables as it can, and counts those that have
// one. No value ends with fewer variables than it had.
func (f *flow) fill() (assigned int) {
	for i := range f.vars {
		if v := &f.vars[i]; v.value == none && v.hinted != none && f.spare.has(v.hinted) {
			f.take(int32(i), v.hinted)
		}
	}
	clear(f.seen)
	for i := range f.vars {
		// What a failed search has seen is of no use to the next one either.
		if f.vars[i].value == none && f.augment(int32(i)) {
			clear(f.seen)
		}
	}
	for i := range f.vars {
		if v := &f.vars[i]; v.value != none {
			*v.hint = f.bases[v.value>>6] + int64(v.value&63)
			assigned++
		}
	}
	return assigned
}

func (f *flow) take(i, value int32) {
	v := &f.values[value]
	f.vars[i].value, f.vars[i].next, v.first = value, v.first, i
	if v.room--; v.room == 0 {
		f.spare.remove(value)
	}
}

// augment finds a new value for a variable, moving others out of its way.
func (f *flow) augment(i int32) bool {
	domain := f.domain(i)
	for _, c := range domain {
		if free := c.bits & f.spare[c.word]; free != 0 {
			f.take(i, c.word<<6|lowest(free))
			return true
		}
	}
	for _, c := range domain {
		for c.bits&^f.seen[c.word] != 0 {
			value := c.word<<6 | lowest(c.bits&^f.seen[c.word])
			f.seen.add(value)
			for link := &f.values[value].first; *link != none; link = &f.vars[*link].next {
				if next := f.vars[*link].next; f.augment(*link) {
					*link, f.vars[i].value, f.vars[i].next = i, value, next
					return true
				}
			}
		}
	}
	return false
}
