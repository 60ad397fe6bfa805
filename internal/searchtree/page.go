package searchtree

import (
	"bufio"
	"cmp"
	_ "embed" // for the page's parts
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
)

var (
	//go:embed page/page.html
	markup string
	//go:embed page/page.css
	style string
	//go:embed page/model.js
	modelScript string
	//go:embed page/tree.js
	treeScript string
	//go:embed page/panels.js
	panelsScript string
	//go:embed page/main.js
	mainScript string
)

// Request is what a command line asks for. An empty Path asks for no page.
type Request struct {
	Path  string
	Limit int
}

// ErrExtension keeps a slip such as "--tree model.pl" from overwriting a program.
var ErrExtension = errors.New("the name must end in .html")

// CheckPath finds out, before a search is spent on it, whether a page can be written to path.
func CheckPath(path string) error {
	if extension := strings.ToLower(filepath.Ext(path)); extension != ".html" && extension != ".htm" {
		return &os.PathError{Op: "write", Path: path, Err: ErrExtension}
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	return file.Close()
}

// Save writes the page of the tree so far. Any goroutine may call it.
func (r *Recorder) Save(path string) error {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return cmp.Or(r.write(file), file.Close())
}

// write puts all that comes from the program in one JSON text, whose encoder
// escapes <, > and &. The scripts only ever use it as text.
func (r *Recorder) write(w io.Writer) error {
	data, err := json.Marshal(r.export())
	if err != nil {
		return err
	}
	head, body, _ := strings.Cut(markup, "</head>")
	body, end, _ := strings.Cut(body, "</body>")
	out := bufio.NewWriter(w)
	_, _ = fmt.Fprintf(out, "%s<style>\n%s</style>\n</head>%s<script id=\"data\" type=\"application/json\">%s</script>\n<script>\n%s%s%s%s</script>\n</body>%s",
		head, style, body, data, modelScript, treeScript, panelsScript, mainScript, end) // Flush reports the error
	return out.Flush()
}
