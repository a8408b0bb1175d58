// Package limits holds the numbers that the service runs by.
package limits

import "time"

const (
	Tries   = 3
	Batch   = 1 << 4
	Ratio   = 2.0 / 3
	Name    = "post\té"
	Strict  = Tries > 2
	Timeout = Tries * time.Second
)

const (
	Short time.Duration = (iota + 1) * time.Minute
	Long
)
