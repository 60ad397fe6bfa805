package cluster

import (
	"encoding/binary"
	"fmt"

	"gprolog/internal/wire"
	sp "gprolog/searchprims"
)

// answerPack holds answers tightly, because a count may send millions.
type answerPack struct {
	// Numbers are varints. Each answer has the counts of its assignments and of its decisions, and then each index and value.
	Numbers   []byte
	Decisions []sp.Decision
}

const (
	// decisionBytes is about the most that a decision takes in a message.
	decisionBytes = 32
	// batchSize is about how many assignments are unpacked at a time.
	batchSize = 8192
)

var errBadAnswer = fmt.Errorf("a worker's answer: %w", wire.ErrMalformed)

func (p *answerPack) size() int { return len(p.Numbers) + decisionBytes*len(p.Decisions) }

func (p *answerPack) add(answer sp.Answer) {
	numbers := binary.AppendVarint(binary.AppendVarint(p.Numbers, int64(len(answer.Fixed))), int64(len(answer.Decisions)))
	for _, a := range answer.Fixed {
		numbers = binary.AppendVarint(binary.AppendVarint(numbers, int64(a.Index)), a.Value)
	}
	p.Numbers, p.Decisions = numbers, append(p.Decisions, answer.Decisions...)
}

// takeBatch removes the first few answers. The search checks what they say.
func (p *answerPack) takeBatch() (answers []sp.Answer, err error) {
	next := func() int64 {
		v, n := binary.Varint(p.Numbers)
		if n <= 0 {
			err = errBadAnswer
		}
		p.Numbers = p.Numbers[max(n, 0):]
		return v
	}
	fixed := make([]sp.Assignment, 0, min(len(p.Numbers)/2, batchSize))
	for err == nil && len(p.Numbers) > 0 && len(answers) < batchSize {
		assignments, decisions, first := next(), next(), len(fixed)
		if uint64(assignments) > uint64(len(p.Numbers)) || uint64(decisions) > uint64(len(p.Decisions)) {
			return nil, errBadAnswer
		}
		for range assignments {
			fixed = append(fixed, sp.Assignment{Index: int(next()), Value: next()})
		}
		answers, p.Decisions = append(answers, sp.Answer{Fixed: fixed[first:], Decisions: p.Decisions[:decisions]}), p.Decisions[decisions:]
		if len(fixed)+2*int(assignments) > batchSize {
			break
		}
	}
	return answers, err
}
