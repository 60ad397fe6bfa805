package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestExtensionsHaveNoCase(t *testing.T) {
	assert.True(t, isFlatZinc([]string{"gprolog", "MODEL.FZN"}))
	assert.Equal(t, 2, countFiles([]string{"A.PL", "B.PL", "argument"}, -1))
}
