package catalog

import (
	"database/sql"
	"io"
	"net/http"
	"strings"
	"testing"
)

type label struct{ text string }

func (l label) Read(into []byte) (int, error) { return copy(into, l.text), io.EOF }

type book struct {
	io.Reader
	io.Closer
}

func cover(from io.ReadCloser) string {
	text := make([]byte, 8)
	count, _ := from.Read(text)
	return string(text[:count])
}

func stay(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }

func redirects(client *http.Client) bool { return client.CheckRedirect(nil, nil) == nil }

func TestTitles(t *testing.T) {
	db, _ := sql.Open("judge", `[{"match": "books", "rows": [["Emma"], ["Ulysses"]]}]`)
	var titles []string
	for title := range New(db).Titles() {
		titles = append(titles, cover(book{Reader: label{title}}))
	}
	if strings.Join(titles, " ") != "Emma Ulysses" || redirects(&http.Client{CheckRedirect: stay}) {
		t.Fatal(titles)
	}
}
