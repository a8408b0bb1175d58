// Package payments talks to the payment provider.
package payments

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"time"

	"example.com/shop/pricing"
)

// Client is the provider's HTTP API.
type Client struct {
	baseURL string
	http    *http.Client
}

// NewClient returns a client of the provider at baseURL.
func NewClient(baseURL string) *Client {
	return &Client{baseURL: baseURL, http: &http.Client{Timeout: 10 * time.Second}}
}

type transfer struct {
	OrderID string        `json:"order_id"`
	Amount  pricing.Cents `json:"amount,omitempty"`
}

// Charge takes the amount from the customer.
func (c *Client) Charge(ctx context.Context, orderID string, amount pricing.Cents) error {
	return c.post(ctx, "/v1/charges", transfer{OrderID: orderID, Amount: amount})
}

// Refund gives back all that was charged for an order.
func (c *Client) Refund(ctx context.Context, orderID string) error {
	return c.post(ctx, "/v1/refunds", transfer{OrderID: orderID})
}

// post sends one authorized request.
func (c *Client) post(ctx context.Context, path string, payload transfer) error {
	body, err := json.Marshal(payload)
	if err != nil {
		return err
	}
	req, err := http.NewRequestWithContext(ctx, http.MethodPost, c.baseURL+path, bytes.NewReader(body))
	if err != nil {
		return err
	}
	req.Header.Set("Content-Type", "application/json")
	req.Header.Set("Authorization", "Bearer "+os.Getenv("PAYMENTS_API_KEY"))
	resp, err := c.http.Do(req)
	if err != nil {
		return err
	}
	defer resp.Body.Close()
	if resp.StatusCode != http.StatusOK {
		return fmt.Errorf("payments: %s: %s", path, resp.Status)
	}
	return nil
}
