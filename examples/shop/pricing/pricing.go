// Package pricing works out what an order costs.
package pricing

// Cents is an amount of money.
type Cents int64

// Line is some number of one product.
type Line struct {
	SKU      string `json:"sku"`
	Quantity int    `json:"quantity"`
	Price    Cents  `json:"price"`
}

const (
	bulkQuantity     = 10
	freeShippingFrom = Cents(5000)
	flatShipping     = Cents(495)
)

// Total adds up the lines, with discounts and shipping.
func Total(lines []Line) Cents {
	var sum Cents
	for _, line := range lines {
		if line.Quantity == 0 {
			continue
		}
		amount := line.Price * Cents(line.Quantity)
		amount -= discount(line, amount)
		sum += amount
	}
	return sum + shipping(sum)
}

// discount takes a tenth off a bulk line.
func discount(line Line, amount Cents) Cents {
	if line.Quantity < bulkQuantity {
		return 0
	}
	return amount / 10
}

// shipping is free for large orders.
func shipping(goods Cents) Cents {
	if goods >= freeShippingFrom {
		return 0
	}
	return flatShipping
}
