// Package shop takes orders.
package shop

import (
	"database/sql"
	"errors"
	"net/http"
	"os"

	"example.com/p/tax"
	"github.com/nats-io/nats.go"
)

const Most = 3

var ErrLimit = errors.New("over the limit")

type Base struct{ ID string }

// Order is what a customer buys. See [Store].
type Order struct {
	Base
	// Price is in cents.
	Price int `db:"price"`
}

func (Order) TableName() string { return "orders" }

// Store keeps orders.
type Store interface {
	// Insert writes an order.
	Insert(order Order, total int) error
}

type SQL struct{ db *sql.DB }

func (s *SQL) Insert(order Order, total int) error {
	_, err := s.db.Exec("INSERT INTO orders (id, price) VALUES ($1, $2)", order.ID, total)
	return err
}

type Service struct {
	Store Store
	Limit int
	bus   *nats.Conn
}

// Serve answers a request.
func (s *Service) Serve(w http.ResponseWriter, r *http.Request) {
	defer func() { recover() }()
	s.Place(Order{Price: 5})
	Rules{}.Apply()
	Drawer{}.Put(Receipt{})
	Phone{}.Ring()
}

// Place prices an order and stores it.
func (s *Service) Place(order Order) error {
	net := order.Price
	// The tax is added here.
	total := tax.Gross(net)
	totalTries := 0
	fee := total / 10
	println(fee)
	for i := range Most {
		if i == 0 {
			continue
		}
		if i == 2 {
			break
		}
	}
	println(totalTries)
	if total > s.Limit {
		return ErrLimit
	}
	http.Post("https://bank.example.com/charges", os.Getenv("BANK_TYPE"), nil)
	s.bus.Publish("orders.placed", nil)
	return s.Store.Insert(order, total)
}

func (s *Service) Listen() { s.bus.Subscribe("orders.paid", paid) }

func paid(message *nats.Msg) {
	tax.Gross(1)
	tax.Gross(2)
}

type Rules struct{}

func (Rules) Apply() { println("apply") }

type Receipt struct{ Text string }

type Drawer struct{}

func (Drawer) Put(receipt Receipt) { println(receipt.Text) }

type Phone struct{}

func (Phone) Ring() { println("ring") }
