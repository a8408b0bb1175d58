// Package config reads the service's settings from the environment.
package config

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strconv"

	"example.com/shop/pricing"
)

// Config is everything that differs between deployments.
type Config struct {
	Addr         string
	Driver       string
	DatabaseURL  string
	PaymentsURL  string
	WarehouseURL string
	OrderLimit   pricing.Cents
}

// Load reads the environment. Only the database has no default.
func Load() (Config, error) {
	cfg := Config{
		Addr:         cmp.Or(os.Getenv("SHOP_ADDR"), ":8080"),
		Driver:       cmp.Or(os.Getenv("SHOP_DB_DRIVER"), "postgres"),
		DatabaseURL:  os.Getenv("DATABASE_URL"),
		PaymentsURL:  cmp.Or(os.Getenv("PAYMENTS_URL"), "https://payments.example.com"),
		WarehouseURL: cmp.Or(os.Getenv("WAREHOUSE_URL"), "https://warehouse.example.com"),
		OrderLimit:   500_000,
	}
	if cfg.DatabaseURL == "" {
		return Config{}, errors.New("DATABASE_URL is not set")
	}
	if text, ok := os.LookupEnv("SHOP_ORDER_LIMIT"); ok {
		limit, err := strconv.ParseInt(text, 10, 64)
		if err != nil {
			return Config{}, fmt.Errorf("SHOP_ORDER_LIMIT: %w", err)
		}
		cfg.OrderLimit = pricing.Cents(limit)
	}
	return cfg, nil
}
