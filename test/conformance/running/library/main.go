// A lending library for the judge to run. It holds the kinds of call that are easy to lose.
package main

import (
	"database/sql"
	"encoding/json"
	"log"
	"net"
	"net/http"
	"os"

	"example.com/library/catalog"
	"example.com/library/loans"
)

func main() {
	db, err := sql.Open(os.Getenv("DRIVER"), os.Getenv("DATABASE"))
	if err != nil {
		log.Fatal(err)
	}
	var notifier loans.Notifier = loans.Outbox{DB: db}
	if url := os.Getenv("MAILER"); url != "" {
		notifier = loans.NewMailer(url)
	}
	books, desk := catalog.New(db), loans.NewDesk(db, notifier)

	mux := http.NewServeMux()
	mux.HandleFunc("GET /books", func(w http.ResponseWriter, r *http.Request) {
		var titles []string
		for title := range books.Titles() {
			titles = append(titles, title)
		}
		json.NewEncoder(w).Encode(titles)
	})
	mux.HandleFunc("POST /loans/{book}", members(db, func(w http.ResponseWriter, r *http.Request) {
		if err := desk.Lend(r.PathValue("book")); err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError)
		}
	}))
	mux.HandleFunc("GET /printer", printer)
	log.Fatal(http.ListenAndServe(os.Getenv("ADDR"), mux))
}

// members lets through only those who hold a card.
func members(db *sql.DB, next http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		var name string
		if db.QueryRow("SELECT name FROM members WHERE card = ?", r.Header.Get("Card")).Scan(&name) != nil {
			http.Error(w, "no such card", http.StatusForbidden)
			return
		}
		next(w, r)
	}
}

// printer says whether the receipt printer is on.
func printer(w http.ResponseWriter, _ *http.Request) {
	conn, err := net.Dial("tcp", os.Getenv("PRINTER"))
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadGateway)
		return
	}
	conn.Close()
}
