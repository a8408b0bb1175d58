// Package warehouse has placed orders shipped, in the background.
package warehouse

import (
	"context"
	"fmt"
	"net/http"
	"time"
)

// Client is the warehouse's HTTP API.
type Client struct {
	baseURL string
	http    *http.Client
}

// NewClient returns a client of the warehouse at baseURL.
func NewClient(baseURL string) *Client {
	return &Client{baseURL: baseURL, http: &http.Client{Timeout: 30 * time.Second}}
}

// Ship asks the warehouse to send an order. Asking twice is harmless.
func (c *Client) Ship(ctx context.Context, orderID string) error {
	req, err := http.NewRequestWithContext(ctx, http.MethodPut, c.baseURL+"/shipments/"+orderID, nil)
	if err != nil {
		return err
	}
	resp, err := c.http.Do(req)
	if err != nil {
		return err
	}
	defer resp.Body.Close()
	if resp.StatusCode >= http.StatusBadRequest {
		return fmt.Errorf("warehouse: %s", resp.Status)
	}
	return nil
}
