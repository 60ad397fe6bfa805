package global

import "math/bits"

// bitset is a set of small numbers.
type bitset []uint64

func wordsFor(n int) int { return (n + 63) >> 6 }

// fullBitset returns the numbers below n.
func fullBitset(n int) bitset {
	set := make(bitset, wordsFor(n))
	for w := range set {
		set[w] = ^uint64(0) >> max(0, (w+1)<<6-n)
	}
	return set
}

func (set bitset) has(i int32) bool { return set[i>>6]>>(i&63)&1 != 0 }
func (set bitset) add(i int32)      { set[i>>6] |= 1 << (i & 63) }
func (set bitset) remove(i int32)   { set[i>>6] &^= 1 << (i & 63) }

// lowest returns the place of the lowest bit of a word that is not 0.
func lowest(word uint64) int32 { return int32(bits.TrailingZeros64(word)) & 63 }

// block is the part of a set of values that one window of a domain covers.
type block struct {
	base    int64
	present uint64     // bit i stands for base + i
	first   int        // the rank of base in the set
	below   *[64]uint8 // how many bits of present are below each bit
}

// blocksOf covers ascending, distinct values with as few blocks as it can.
func blocksOf(values []int64) []block {
	var blocks []block
	for rank, v := range values {
		if rank == 0 || v >= blocks[len(blocks)-1].base+64 {
			blocks = append(blocks, block{base: v, first: rank})
		}
		last := &blocks[len(blocks)-1]
		last.present |= 1 << (v - last.base)
	}
	shared := map[uint64]*[64]uint8{}
	for i, b := range blocks {
		if shared[b.present] == nil {
			below := new([64]uint8)
			for bit := range below {
				below[bit] = uint8(bits.OnesCount64(b.present & (1<<bit - 1)))
			}
			shared[b.present] = below
		}
		blocks[i].below = shared[b.present]
	}
	return blocks
}

// rank returns the rank in the set of the value that the lowest bit of word stands for.
func (b *block) rank(word uint64) int { return b.first + int(b.below[bits.TrailingZeros64(word)&63]) }
