// Package orders holds the rules of placing and cancelling orders.
package orders

import (
	"errors"
	"fmt"

	"example.com/shop/pricing"
)

// Status is how far an order has come.
type Status string

const (
	Placed    Status = "placed"
	Shipped   Status = "shipped"
	Cancelled Status = "cancelled"
)

var (
	ErrInvalid   = errors.New("invalid order")
	ErrNotFound  = errors.New("no such order")
	ErrOverLimit = errors.New("order is over the limit")
	ErrClosed    = errors.New("order is already shipped or cancelled")
)

// Order is what one customer buys at one time.
type Order struct {
	ID       string         `json:"id"`
	Customer string         `json:"customer"`
	Lines    []pricing.Line `json:"lines,omitempty"`
	Total    pricing.Cents  `json:"total"`
	Status   Status         `json:"status"`
}

// Validate reports the first reason why the order cannot be placed.
func (o Order) Validate() error {
	if o.Customer == "" {
		return fmt.Errorf("%w: no customer", ErrInvalid)
	}
	if len(o.Lines) == 0 {
		return fmt.Errorf("%w: no lines", ErrInvalid)
	}
	for _, line := range o.Lines {
		if line.Quantity < 0 || line.Price < 0 {
			return fmt.Errorf("%w: %s is negative", ErrInvalid, line.SKU)
		}
	}
	return nil
}
