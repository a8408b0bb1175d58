// Package tricky holds constants of kinds that are rare in real code.
package tricky

import (
	"sync/atomic"
	"time"
	"unsafe"
)

type Size float64

const (
	_       = iota
	KB Size = 1 << (10 * iota)
	MB
	A, B = iota * 10, "x" + string(rune('a'+iota))
	C, D
)

type inner struct {
	a byte
	b int32
}

type outer struct {
	flag bool
	inner
	count atomic.Int64
	text  string
	empty struct{}
}

const (
	Seven      int = 7
	Halved         = Seven / 2.0
	Third          = 1.0 / 3
	Sum            = 0.1 + 0.2
	IsExact        = Sum == 0.3
	Narrow         = float32(0.1) + 0.2
	Tiny           = float32(1e-45)
	Huge           = 1e400 / 1e399
	Whole          = uint64(1e19)
	Big            = 1<<200 - 1
	Shifted        = 1.0 << 70
	Hex            = 0x1.8p-3
	Mask           = ^uint16(1)
	Negative       = -7 / 2 * (-7 % 2)
	Rotated        = (1 + 2i) / (3 - 4i)
	Part           = imag(Rotated)
	Built          = complex(float32(0.1), 2)
	Bytes          = "\xff\x00\303" + "\xa9\\xff"
	Length         = len(Bytes) + len(&[3]int{})
	Ordered        = "\U0001F600" > "\uFFFD"
	Surrogate      = string(rune(0xD800))
	Least          = min(2, 2.5, 'a')
	Wait           = time.Duration(1.5 * float64(time.Second))
	Scaled         = time.Second * 1e3 / 7
	OuterSize      = unsafe.Sizeof(outer{})
	InnerAlign     = unsafe.Alignof(inner{})
	Offset         = unsafe.Offsetof(outer{}.b)
)
