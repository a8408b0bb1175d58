package shop

import (
	"sort"

	"example.com/each"
)

// Run hands out jobs.
func Run(stop chan struct{}) {
	jobs := make(chan int, 2)
	for range Most {
		go work(jobs, stop)
	}
	feed(jobs)
	close(jobs)
}

func feed(jobs chan<- int) { jobs <- 1 }

func work(jobs <-chan int, stop chan struct{}) {
	for {
		select {
		case job := <-jobs:
			if job > 0 {
				return
			}
		case <-stop:
			return
		}
	}
}

func Keep(store Store) { store.Insert(Order{}, 0) }

func First[T any](items []T) T { return items[0] }

func Sort(names []string) {
	sort.Slice(names, func(i, j int) bool { return less(names[i], First[string](names)) })
}

func less(a, b string) bool { return a < b }

// Parse reads a price.
func Parse(text []byte) int {
	if len(text) == 0 {
		return 0
	}
	return int(text[0]) + Parse(text[1:])
}

func Greet(names []string) { each.Name(names, greet) }

func greet(name string) { println(name) }

// Split reads a pair.
func Split(text string) (string, string) {
	for i := range text {
		if text[i] == 0 {
			return text[:i], text[i+1:]
		}
	}
	return text, ""
}
