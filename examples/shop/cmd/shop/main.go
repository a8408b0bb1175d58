// Shop takes orders over HTTP, charges for them, and has the warehouse ship them.
//
// It links no database driver: import one here, and name it in SHOP_DB_DRIVER.
package main

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"os"
	"os/signal"
	"time"

	"example.com/shop/api"
	"example.com/shop/config"
	"example.com/shop/orders"
	"example.com/shop/payments"
	"example.com/shop/store"
	"example.com/shop/warehouse"
)

func main() {
	log := slog.New(slog.NewJSONHandler(os.Stderr, nil))
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if err := run(ctx, log); err != nil {
		log.Error("shop stopped", "err", err)
		os.Exit(1)
	}
}

// run wires the service together and serves until ctx ends.
func run(ctx context.Context, log *slog.Logger) error {
	cfg, err := config.Load()
	if err != nil {
		return err
	}
	db, err := sql.Open(cfg.Driver, cfg.DatabaseURL)
	if err != nil {
		return fmt.Errorf("open database: %w", err)
	}
	defer db.Close()

	orderStore := store.New(db)
	worker := warehouse.NewWorker(warehouse.NewClient(cfg.WarehouseURL), orderStore, log)
	go worker.Run(ctx)

	service := orders.NewService(orderStore, payments.NewClient(cfg.PaymentsURL), worker, cfg.OrderLimit, log)
	server := &http.Server{
		Addr:              cfg.Addr,
		Handler:           api.NewHandler(service, log).Routes(),
		ReadHeaderTimeout: 5 * time.Second,
	}
	context.AfterFunc(ctx, func() { server.Close() })
	log.Info("listening", "addr", cfg.Addr)
	if err := server.ListenAndServe(); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
