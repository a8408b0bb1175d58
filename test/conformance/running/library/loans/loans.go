// Package loans lends books, and tells the borrower.
package loans

import (
	"database/sql"
	"net/http"
	"sync"
)

type Notifier interface{ Notify(book string) }

// A Mailer has a transport of its own.
type Mailer struct {
	url    string
	client *http.Client
}

func NewMailer(url string) *Mailer {
	return &Mailer{url, &http.Client{Transport: &http.Transport{}}}
}

func (m *Mailer) Notify(book string) {
	if response, err := m.client.Post(m.url+"/receipts/"+book, "text/plain", nil); err == nil {
		response.Body.Close()
	}
}

// An Outbox keeps the receipts where there is no mailer.
type Outbox struct{ DB *sql.DB }

func (o Outbox) Notify(book string) { o.DB.Exec("INSERT INTO outbox (book) VALUES (?)", book) }

type Desk struct {
	db       *sql.DB
	notifier Notifier
}

func NewDesk(db *sql.DB, notifier Notifier) *Desk { return &Desk{db, notifier} }

func (d *Desk) Lend(book string) error {
	var sent sync.WaitGroup
	defer sent.Wait()
	defer d.audit(book)
	sent.Add(1)
	go func() {
		defer sent.Done()
		d.notifier.Notify(book)
	}()
	return inTransaction(d.db, func(tx *sql.Tx) error {
		insert, err := tx.Prepare("INSERT INTO loans (book) VALUES (?)")
		if err != nil {
			return err
		}
		_, err = insert.Exec(book)
		return err
	})
}

func (d *Desk) audit(book string) { d.db.Exec("UPDATE books SET lent = lent + 1 WHERE id = ?", book) }

func inTransaction(db *sql.DB, work func(*sql.Tx) error) error {
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if err := work(tx); err != nil {
		return err
	}
	return tx.Commit()
}
