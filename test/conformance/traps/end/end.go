// Package end has a name that Mermaid reserves, and says <b>{id}</b> | {{ .X }} of itself.
package end

import _ "example.com/traps/web"
