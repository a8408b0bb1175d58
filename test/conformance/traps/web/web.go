// Package web holds Go that springs the traps of each site builder.
package web

// Page is served at /pages/{id} as <script>alert("doc")</script>, with {{ .Title }} and a | b.
//
// # Fields {of} <note>
//
// It is like [io.Reader], and [Serve] writes it. See https://go.dev/doc/comment_(x).
//
//   - one {% if x %}
//   - two {{< ref "x" >}}
//
// It listens on http://localhost:8080/status or http://localhost:PORT, as [the console] says.
//
//	--8<-- "missing.md"
//
// import "this" as text, in $5 or $6 :smile: ways:
//
//	[]Pair{{1, 2}}
//
// [the console]: https://localhost:9090
type Page struct {
	Title string        `json:"a|b" tmpl:"{{ .Title }}"`
	Done  chan<- string `json:"<b>"`
}

// Either picks a | b for {id}.
func (Page) Either(f func(<-chan struct{})) {}

// Local calls http://localhost:8080/{id} or http://host:port/x.
func (Page) Local() {}

// Pair is two numbers.
type Pair struct{ A, B int }

// Serve answers GET /users/{id} when a < b, as <script>alert("summary")</script> {{ 1 + 1 }}.
func Serve(in chan int) string {
	pairs := []Pair{{1, 2}, {A: 3}}
	read := []Pair{{<-in, 0}}
	text := `{{< figure src="x" >}} {{% note %}} {{</* kept */>}} {{% open
{% raw %} {% endraw %} {% if {{ unclosed


:::
<!-- comment --> </details> <script>alert("code")</script>
`
	// ```
	/*
	   ```
	*/
	return end(text, pairs, read) + graph() + include()
}

// 1. end "quotes" `ticks` #1 *stars* _under_ [brackets](x) a|b <!-- hidden -->.
func end(string, []Pair, []Pair) string { return "" }

// export default graph {.class} &amp; ~~struck~~.
func graph() string { return "" }

func include() string {
	return "<!--@include: ./missing.md--> " // [!code focus]
}

func marks() string {
	// --8<-- [start:part]
	return `
--8<-- "missing.md"
;--8<--
{++added++} *a* <!--more--> [x](http://localhost:1)
# Heading {#id}
:::note Title
<!-- prettier-ignore-end -->
`
}
