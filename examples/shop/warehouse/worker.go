package warehouse

import (
	"context"
	"log/slog"
	"time"

	"example.com/shop/orders"
)

const (
	shippers    = 4
	maxAttempts = 3
)

// Worker ships the orders that it is told of, a few at a time.
type Worker struct {
	client *Client
	store  orders.Store
	log    *slog.Logger
	queue  chan string
}

type outcome struct {
	orderID string
	err     error
}

// NewWorker returns a worker that does nothing until it is run.
func NewWorker(client *Client, store orders.Store, log *slog.Logger) *Worker {
	return &Worker{client: client, store: store, log: log, queue: make(chan string, 64)}
}

// Notify queues an order, and waits while the queue is full.
func (w *Worker) Notify(orderID string) {
	w.queue <- orderID
}

// Run starts the shippers and records their outcomes until ctx ends.
func (w *Worker) Run(ctx context.Context) {
	outcomes := make(chan outcome, shippers)
	for range shippers {
		go w.ship(ctx, outcomes)
	}
	w.log.Info("worker started", "shippers", shippers)
	for {
		select {
		case done := <-outcomes:
			w.record(ctx, done)
		case <-ctx.Done():
			w.log.Info("worker stopped", "waiting", len(w.queue))
			return
		}
	}
}

// ship takes orders from the queue, one after the other.
func (w *Worker) ship(ctx context.Context, outcomes chan<- outcome) {
	for {
		select {
		case orderID := <-w.queue:
			err := retry(ctx, func() error { return w.client.Ship(ctx, orderID) })
			outcomes <- outcome{orderID, err}
		case <-ctx.Done():
			return
		}
	}
}

// record marks an order as shipped, or logs why it is not.
func (w *Worker) record(ctx context.Context, done outcome) {
	err := done.err
	if err == nil {
		err = w.store.SetStatus(ctx, done.orderID, orders.Shipped)
	}
	if err != nil {
		w.log.Error("not shipped", "id", done.orderID, "err", err)
	}
}

// retry calls try until it succeeds, waiting twice as long each time.
func retry(ctx context.Context, try func() error) error {
	delay := time.Second
	for attempt := 1; ; attempt++ {
		err := try()
		if err == nil || attempt == maxAttempts {
			return err
		}
		select {
		case <-time.After(delay):
			delay *= 2
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}
