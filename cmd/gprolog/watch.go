package main

import (
	"errors"
	"strconv"

	"gprolog/internal/searchtree"
)

// addTree adds the flags that ask for a page of the search.
func addTree(flags *flagSet, tree *searchtree.Request) {
	tree.Limit = searchtree.DefaultLimit
	flags.StringVar(&tree.Path, "tree", "", "draw the search in the web page `FILE.html`")
	flags.Func("tree-nodes", "cut that tree after `N` nodes, not "+strconv.Itoa(tree.Limit), func(text string) error {
		n, err := strconv.Atoi(text)
		if err != nil || n < 1 || n > searchtree.MaxLimit {
			return errors.New("not an integer from 1 to " + strconv.Itoa(searchtree.MaxLimit))
		}
		tree.Limit = n
		return nil
	})
}
