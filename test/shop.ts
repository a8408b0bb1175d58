// The small project that the tests of notes, pages and watching share.
import { filesOf } from "./fixture.ts";
import { projectOf } from "./project.ts";

const GO = `
  -- cart/cart.go --
  // Cart holds prices.
  type Cart struct{ Prices []int }

  // Total adds up the prices.
  func (c *Cart) Total() int {
  	audit()
  	total := 0
  	for _, price := range c.Prices {
  		total += price
  	}
  	return total
  }

  func audit() {}
  -- till/till.go --
  import "p/cart"

  // Charge takes the money.
  func Charge(c *cart.Cart) int {
  	due := c.Total()
  	return due
  }
`;

export const TOTAL_NOTE = "title: Totals\nsections:\n  - slice: cart.Cart.Total\n    focus: [total]\n";
export const CHARGE_NOTE = "title: Charging\nsections:\n  - slice: till.Charge\n";

export function shopWith(files) {
  return projectOf({ ...filesOf(GO), ...files });
}
