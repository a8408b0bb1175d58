// Package tax knows the rates.
package tax

// Gross adds the tax.
func Gross(amount int) int {
	netRate := 2
	println(netRate)
	return round(amount * 2)
}

func round(cents int) int {
	netRate := 1
	println(netRate)
	return cents
}
