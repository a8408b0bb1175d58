// Hooks the standard library through an overlay, so that any client, transport or driver is covered and GOROOT is not
// written to. A Go release that renames a hooked function is an error here or in the compiler, never a silent hole.

package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Each statement goes first in the function that starts with the text. The files under std/ declare what they call.
var hooks = map[string]map[string]string{
	"net/ipsock_posix.go": {
		"func internetSocket(": "if err := judgeSocket(&laddr, raddr); err != nil { return nil, err };",
	},
	"net/unixsock_posix.go": {
		"func unixSocket(": "if err := judgeSocket(&laddr, raddr); err != nil { return nil, err };",
	},
	"net/fd_posix.go": {
		"func (fd *netFD) setAddr(": "judgeBound(laddr, raddr);",
	},
	"net/http/roundtrip.go": {
		"func (t *Transport) RoundTrip(": "if caught := judgeRequest(req); caught != nil { return caught, nil };",
	},
	"net/http/server.go": {
		"func (sh serverHandler) ServeHTTP(": "defer judgeServing(req)();",
	},
	"database/sql/sql.go": {
		"func (db *DB) execDC(":        "judgeStatement(query);",
		"func (db *DB) queryDC(":       "judgeStatement(query);",
		"func (s *Stmt) ExecContext(":  "judgeStatement(s.query);",
		"func (s *Stmt) QueryContext(": "judgeStatement(s.query);",
	},
}

// hookStandardLibrary returns, for each changed or added file of the standard library, the file that stands for it.
func hookStandardLibrary(added, src, out string) (map[string]string, error) {
	overlay := map[string]string{}
	for name, statements := range hooks {
		source, err := os.ReadFile(filepath.Join(src, name))
		if err != nil {
			return nil, err
		}
		var insertions []insertion
		for start, statement := range statements {
			at := bytes.Index(source, []byte("\n"+start))
			if at < 0 {
				return nil, fmt.Errorf("%s of this Go release has no %q to hook", name, start)
			}
			insertions = append(insertions, insertion{at + bytes.Index(source[at:], []byte(" {\n")) + 2, statement})
		}
		hooked := filepath.Join(out, strings.ReplaceAll(name, "/", "-"))
		if err := os.WriteFile(hooked, insert(source, insertions), 0o644); err != nil {
			return nil, err
		}
		overlay[filepath.Join(src, name)] = hooked
	}
	return overlay, filepath.WalkDir(added, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			overlay[filepath.Join(src, strings.TrimPrefix(path, added))] = path
		}
		return err
	})
}
