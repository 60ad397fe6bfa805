package searchprims_test

import (
	"fmt"
	"log"

	"gprolog/fdcore"
	"gprolog/searchprims"
)

// A model with no Prolog: three different digits that add up to 8, in ascending order.
func Example() {
	s := fdcore.NewStore()
	x, y, z := s.NewVar(1, 9), s.NewVar(1, 9), s.NewVar(1, 9)
	posted := s.Compare(x, fdcore.Lt, y) && s.Compare(y, fdcore.Lt, z) &&
		s.Linear([]fdcore.Term{{Coef: 1, Var: x}, {Coef: 1, Var: y}, {Coef: 1, Var: z}}, fdcore.Eq, 8)
	if !posted {
		log.Fatal("no solution: ", s.Err())
	}

	firstFail := searchprims.Label{Vars: []fdcore.Var{x, y, z}, Select: searchprims.Smallest(searchprims.Size)}
	for search := searchprims.Start(s, firstFail, searchprims.Options{}); ; {
		found, err := search.Next()
		if err != nil {
			log.Fatal(err)
		}
		if !found {
			break
		}
		fmt.Println(s.Min(x), s.Min(y), s.Min(z))
	}
	// Output:
	// 1 2 5
	// 1 3 4
}
