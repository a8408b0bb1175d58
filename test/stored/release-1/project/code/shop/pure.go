//go:build !cgo

package shop

func (Order) WithoutCgo() {}
