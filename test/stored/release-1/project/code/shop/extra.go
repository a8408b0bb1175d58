//go:build extra

package shop

func (Order) WithTag() {}
