// Package catalog lists the books.
package catalog

import (
	"database/sql"
	"iter"
)

type Catalog struct{ db *sql.DB }

func New(db *sql.DB) *Catalog { return &Catalog{db} }

// Titles reads nothing until it is ranged over.
func (c *Catalog) Titles() iter.Seq[string] {
	return func(yield func(string) bool) {
		rows, err := c.db.Query("SELECT b.title FROM books b JOIN shelves s ON s.id = b.shelf")
		if err != nil {
			return
		}
		defer rows.Close()
		for rows.Next() {
			var title string
			if rows.Scan(&title) != nil || !yield(title) {
				return
			}
		}
	}
}
