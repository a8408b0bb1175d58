package pricing_test

import (
	"fmt"

	"example.com/shop/pricing"
)

func ExampleTotal() {
	// Ten pieces earn a tenth off, and the order is still too small to ship for free.
	lines := []pricing.Line{{SKU: "tea", Quantity: 10, Price: 300}}
	fmt.Println(pricing.Total(lines))
	// Output: 3195
}
