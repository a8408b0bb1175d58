package orders

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync/atomic"

	"example.com/shop/pricing"
)

// Store keeps orders.
type Store interface {
	Insert(ctx context.Context, order Order, total pricing.Cents) error
	Find(ctx context.Context, id string) (Order, error)
	SetStatus(ctx context.Context, id string, status Status) error
}

// Payments moves money.
type Payments interface {
	Charge(ctx context.Context, orderID string, amount pricing.Cents) error
	Refund(ctx context.Context, orderID string) error
}

// Warehouse hears of orders that are ready to ship.
type Warehouse interface {
	Notify(orderID string)
}

// Service places, finds and cancels orders.
type Service struct {
	store     Store
	payments  Payments
	warehouse Warehouse
	limit     pricing.Cents
	log       *slog.Logger

	placed, rejected atomic.Int64
}

// NewService returns a service that refuses orders above limit.
func NewService(store Store, payments Payments, warehouse Warehouse, limit pricing.Cents, log *slog.Logger) *Service {
	return &Service{store: store, payments: payments, warehouse: warehouse, limit: limit, log: log}
}

// Place charges for an order, stores it and tells the warehouse.
func (s *Service) Place(ctx context.Context, order Order) error {
	s.log.Info("placing", "id", order.ID)
	if err := order.Validate(); err != nil {
		return err
	}
	// Prices are fixed here, not at checkout.
	total := pricing.Total(order.Lines)
	if total > s.limit {
		s.rejected.Add(1)
		return ErrOverLimit
	}
	if err := s.payments.Charge(ctx, order.ID, total); err != nil {
		s.rejected.Add(1)
		return fmt.Errorf("charge: %w", err)
	}
	if err := s.store.Insert(ctx, order, total); err != nil {
		// The customer has paid for an order that does not exist.
		return errors.Join(err, s.payments.Refund(ctx, order.ID))
	}
	s.placed.Add(1)
	go s.warehouse.Notify(order.ID)
	return nil
}

// Get finds an order by its ID.
func (s *Service) Get(ctx context.Context, id string) (Order, error) {
	return s.store.Find(ctx, id)
}

// Cancel refunds an order that has not left the warehouse.
func (s *Service) Cancel(ctx context.Context, id string) error {
	s.log.Info("cancelling", "id", id)
	order, err := s.store.Find(ctx, id)
	if err != nil {
		return err
	}
	if order.Status != Placed {
		return ErrClosed
	}
	if err := s.payments.Refund(ctx, id); err != nil {
		return fmt.Errorf("refund: %w", err)
	}
	return s.store.SetStatus(ctx, id, Cancelled)
}

// Counts says how many orders were placed and rejected since the start.
func (s *Service) Counts() (placed, rejected int64) {
	return s.placed.Load(), s.rejected.Load()
}
