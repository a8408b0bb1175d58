// Package jobs sends letters.
package jobs

import (
	"context"
	"database/sql"
	"errors"
	"os"
	clock "time"

	"example.com/post/limits"
)

type State int

const (
	Queued State = iota
	Sent
	Failed
)

var ErrClosed = errors.New("closed")

type Letter struct {
	ID, Weight int `unit:"g"`
	State      State
	Tags       map[string][]string
	sql.NullTime
}

type Sender interface {
	Send(ctx context.Context, letter *Letter) error
}

type Store struct{ DB *sql.DB }

func (s *Store) Send(ctx context.Context, letter *Letter) error {
	_, err := s.DB.ExecContext(ctx, "INSERT INTO letters (id) VALUES (?)", letter.ID)
	return err
}

func Parse(text []byte) (*Letter, error) {
	if len(text) == 0 {
		return nil, ErrClosed
	}
	return &Letter{Weight: len(text), State: Queued}, nil
}

func Dispatch(ctx context.Context, to Sender, letters []*Letter) (sent int, err error) {
	region := os.Getenv("REGION")
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	if len(letters) > limits.Batch {
		println("too many")
		return 0, ErrClosed
	}
next:
	for _, letter := range letters {
		switch {
		case letter.State == Sent:
			continue next
		case letter.Weight == 0:
			println("empty")
		}
		for n := limits.Tries; n > 0; n-- {
			if to.Send(ctx, letter) == nil && region != "" {
				sent++
				break
			}
			clock.Sleep(limits.Timeout)
		}
	}
	return sent, nil
}

func Sweep(done <-chan struct{}) {
	results := make(chan State, 2)
	go func() {
		defer close(results)
		for range clock.Tick(limits.Long) {
			results <- Failed
		}
	}()
	select {
	case <-results:
	case <-done:
	}
}

// Forms holds every kind of syntax that the other functions lack.
func Forms[T ~int | ~string, S []T](list S, rest ...any) (out chan<- T) {
	const local = 'a' + 0x10
	type pair struct {
		left  [2]T
		right func(a, b int) (ok bool)
	}
	var a, b = [...]float64{1.5e3, 2: 0755}, 2i
	var c interface{ Close() error }
	_ = pair{left: [2]T{}, right: func(x, y int) bool { return -(x+y)*2 < x-(y-local)&^1 || !limits.Strict }}
	_, _, _, _ = list[1:], list[:2], list[1:2:3], list[:]
	switch v := rest[0].(type) {
	case *Letter, nil:
		goto end
	default:
		c = v.(interface{ Close() error })
	}
	switch n := len(a); n {
	case 1:
		fallthrough
	default:
		a[0] *= limits.Ratio
	}
	if b == 0 {
		Forms[T, S](list, rest...)
	} else if c != nil {
		out <- list[0]
	} else {
		for {
			println(`raw "text"`, limits.Name)
		}
	}
end:
	return
}
