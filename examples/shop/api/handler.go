// Package api is the shop's HTTP interface.
package api

import (
	"crypto/rand"
	"encoding/hex"
	"encoding/json"
	"errors"
	"log/slog"
	"net/http"

	"example.com/shop/orders"
)

// Handler turns requests into calls of the order service.
type Handler struct {
	orders *orders.Service
	log    *slog.Logger
}

// NewHandler returns a handler for service.
func NewHandler(service *orders.Service, log *slog.Logger) *Handler {
	return &Handler{orders: service, log: log}
}

// Routes returns every endpoint, wrapped in its middleware.
func (h *Handler) Routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /healthz", h.health)
	mux.HandleFunc("GET /orders/{id}", h.getOrder)
	mux.Handle("POST /orders", requireToken(http.HandlerFunc(h.placeOrder)))
	mux.Handle("DELETE /orders/{id}", requireToken(http.HandlerFunc(h.cancelOrder)))
	return h.logRequests(mux)
}

// placeOrder reads an order from the body and places it under a new ID.
func (h *Handler) placeOrder(w http.ResponseWriter, r *http.Request) {
	var order orders.Order
	if err := json.NewDecoder(r.Body).Decode(&order); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	order.ID = newID()
	if err := h.orders.Place(r.Context(), order); err != nil {
		h.fail(w, err)
		return
	}
	w.Header().Set("Location", "/orders/"+order.ID)
	w.WriteHeader(http.StatusCreated)
}

// getOrder answers with one order.
func (h *Handler) getOrder(w http.ResponseWriter, r *http.Request) {
	order, err := h.orders.Get(r.Context(), r.PathValue("id"))
	if err != nil {
		h.fail(w, err)
		return
	}
	writeJSON(w, order)
}

// cancelOrder cancels an order that has not shipped.
func (h *Handler) cancelOrder(w http.ResponseWriter, r *http.Request) {
	if err := h.orders.Cancel(r.Context(), r.PathValue("id")); err != nil {
		h.fail(w, err)
		return
	}
	w.WriteHeader(http.StatusNoContent)
}

// health answers with the service's counters.
func (h *Handler) health(w http.ResponseWriter, _ *http.Request) {
	placed, rejected := h.orders.Counts()
	writeJSON(w, map[string]int64{"placed": placed, "rejected": rejected})
}

// fail picks the status for an error, and hides the ones that are our own fault.
func (h *Handler) fail(w http.ResponseWriter, err error) {
	switch {
	case errors.Is(err, orders.ErrNotFound):
		http.Error(w, err.Error(), http.StatusNotFound)
	case errors.Is(err, orders.ErrClosed):
		http.Error(w, err.Error(), http.StatusConflict)
	case errors.Is(err, orders.ErrInvalid), errors.Is(err, orders.ErrOverLimit):
		http.Error(w, err.Error(), http.StatusUnprocessableEntity)
	default:
		h.log.Error("request failed", "err", err)
		http.Error(w, "internal error", http.StatusInternalServerError)
	}
}

// writeJSON sends value as the body.
func writeJSON(w http.ResponseWriter, value any) {
	w.Header().Set("Content-Type", "application/json")
	json.NewEncoder(w).Encode(value)
}

// newID returns an ID that cannot be guessed.
func newID() string {
	var id [16]byte
	if _, err := rand.Read(id[:]); err != nil {
		panic(err)
	}
	return hex.EncodeToString(id[:])
}
