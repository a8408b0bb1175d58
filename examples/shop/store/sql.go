// Package store keeps orders in a SQL database.
package store

import (
	"context"
	"database/sql"
	"errors"

	"example.com/shop/orders"
	"example.com/shop/pricing"
)

// SQL is the [orders.Store] of production.
type SQL struct {
	db *sql.DB
}

// New returns a store on db.
func New(db *sql.DB) *SQL {
	return &SQL{db: db}
}

// Insert writes an order and its lines in one transaction.
func (s *SQL) Insert(ctx context.Context, order orders.Order, total pricing.Cents) error {
	tx, err := s.db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	const query = `INSERT INTO orders (id, customer, total, status) VALUES ($1, $2, $3, $4)`
	if _, err := tx.ExecContext(ctx, query, order.ID, order.Customer, total, orders.Placed); err != nil {
		return err
	}
	for _, line := range order.Lines {
		if err := insertLine(ctx, tx, order.ID, line); err != nil {
			return err
		}
	}
	return tx.Commit()
}

// insertLine writes one line of an order.
func insertLine(ctx context.Context, tx *sql.Tx, orderID string, line pricing.Line) error {
	const query = `INSERT INTO order_lines (order_id, sku, quantity, price) VALUES ($1, $2, $3, $4)`
	_, err := tx.ExecContext(ctx, query, orderID, line.SKU, line.Quantity, line.Price)
	return err
}

// Find reads an order without its lines.
func (s *SQL) Find(ctx context.Context, id string) (orders.Order, error) {
	order := orders.Order{ID: id}
	row := s.db.QueryRowContext(ctx, `SELECT customer, total, status FROM orders WHERE id = $1`, id)
	err := row.Scan(&order.Customer, &order.Total, &order.Status)
	if errors.Is(err, sql.ErrNoRows) {
		return orders.Order{}, orders.ErrNotFound
	}
	return order, err
}

// SetStatus records how far an order has come.
func (s *SQL) SetStatus(ctx context.Context, id string, status orders.Status) error {
	_, err := s.db.ExecContext(ctx, `UPDATE orders SET status = $1 WHERE id = $2`, status, id)
	return err
}
