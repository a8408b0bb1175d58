import { expect, test } from "vitest";
import { drawn, talk } from "./check.ts";

test("a pipeline, in which one stage is used twice", async () => {
  const { messages, diagrams } = await talk(`
    func count(n int) <-chan int {
      out := make(chan int)
      go func() {
        defer close(out)
        for i := range n { out <- i }
      }()
      return out
    }
    func double(in <-chan int) <-chan int {
      out := make(chan int)
      go func() {
        for v := range in { out <- 2 * v }
        close(out)
      }()
      return out
    }
    func Run() {
      for v := range double(double(count(3))) { println(v) }
    }`);
  expect(messages).toEqual([
    "count$1 > double$1#1: count.out",
    "double$1#1 > double$1#2: double.out#1",
    "double$1#2 > Run: double.out#2",
  ]);
  expect(drawn(diagrams[0])).toMatchInlineSnapshot(`
    "
    Run > count$1: go
    Run > double$1#1: go
    Run > double$1#2: go
    loop range n
      count$1 > double$1#1: count.out <- i
    count$1 > double$1#1: close(count.out)
    loop range in
      double$1#1 > double$1#2: double.out#1 <- 2 * v
    double$1#1 > double$1#2: close(double.out#1)
    loop range in
      double$1#2 > Run: double.out#2 <- 2 * v
    double$1#2 > Run: close(double.out#2)
    "
  `);
});

test("a worker pool", async () => {
  const { data, messages, diagrams } = await talk(`
    import "sync"
    const workers = 3
    type result struct{}
    func work(jobs <-chan string, results chan<- result, wg *sync.WaitGroup) {
      defer wg.Done()
      for range jobs { results <- result{} }
    }
    func Run(names []string) {
      jobs, results := make(chan string, len(names)), make(chan result, 2*workers)
      var wg sync.WaitGroup
      for i := 0; i < workers; i++ {
        wg.Add(1)
        go work(jobs, results, &wg)
      }
      go func() { wg.Wait(); close(results) }()
      for _, name := range names { jobs <- name }
      close(jobs)
      for range results {}
    }`);
  expect(messages).toEqual(["Run > work*: jobs", "work* > Run: results"]);
  expect(data.goroutines.map((each) => each.function)).toEqual(["p.Run", "p.work", "p.Run$1"]);
  expect(data.channels).toMatchObject([
    { name: "jobs", type: "string", buffer: null, bufferText: "len(names)", closers: ["g1"] },
    { name: "results", type: "p.result", buffer: 6, closers: ["g3"] },
  ]);
  expect(drawn(diagrams[0])).toMatchInlineSnapshot(`
    "
    loop for i < workers
      Run > work ×N: go
    Run > Run$1: go
    loop range names
      Run > work ×N: jobs <- name
    Run > work ×N: close(jobs)
    loop range jobs
      work ×N > Run: results <- result{}
    Run$1: wg.Wait()
    Run$1 > Run: close(results)
    "
  `);
});

test("fan-in", async () => {
  const { messages, warnings, diagrams } = await talk(`
    import "sync"
    func merge(inputs ...<-chan int) <-chan int {
      merged := make(chan int)
      var wg sync.WaitGroup
      for _, in := range inputs {
        wg.Go(func() { for v := range in { merged <- v } })
      }
      go func() { wg.Wait(); close(merged) }()
      return merged
    }
    func emit(c chan<- int) { c <- 1; close(c) }
    func Run() {
      a, b := make(chan int), make(chan int)
      go emit(a)
      go emit(b)
      for range merge(a, b) {}
    }`);
  expect(messages).toEqual(["emit#1 > merge$1*: a", "emit#2 > merge$1*: b", "merge$1* > Run: merged"]);
  expect(warnings).toEqual([]);
  expect(drawn(diagrams[0])).toMatchInlineSnapshot(`
    "
    Run > emit#1: go
    Run > emit#2: go
    loop range inputs
      Run > merge$1 ×N: wg.Go
    Run > merge$2: go
    emit#1 > merge$1 ×N: a <- 1
    emit#1 > merge$1 ×N: close(a)
    emit#2 > merge$1 ×N: b <- 1
    emit#2 > merge$1 ×N: close(b)
    loop range in
      merge$1 ×N > Run: merged <- v
    merge$2: wg.Wait()
    merge$2 > Run: close(merged)
    "
  `);
});

test("request and reply, with the reply's channel in the request", async () => {
  const { messages, warnings, diagrams } = await talk(`
    type request struct { key string; reply chan int }
    type server struct { requests chan request; quit chan struct{} }
    func start() *server {
      s := &server{requests: make(chan request), quit: make(chan struct{})}
      go s.serve()
      return s
    }
    func (s *server) serve() {
      for {
        select {
        case r := <-s.requests:
          r.reply <- len(r.key)
        case <-s.quit:
          return
        }
      }
    }
    func (s *server) ask(key string) int {
      reply := make(chan int, 1)
      s.requests <- request{key, reply}
      return <-reply
    }
    func Run() {
      s := start()
      defer close(s.quit)
      s.ask("a")
    }`);
  expect(messages).toEqual(["Run > server.serve: requests", "Run > server.serve: quit", "server.serve > Run: reply"]);
  expect(warnings).toEqual([]);
  expect(drawn(diagrams[0])).toMatchInlineSnapshot(`
    "
    Run > server.serve: go
    Run > server.serve: requests <- request{key, reply}
    loop for
      alt case r := <-s.requests
        server.serve > Run: reply <- len(r.key)
      alt case <-s.quit
        server.serve: return
    Run > server.serve: close(quit)
    "
  `);
});

test("cancellation, with the states of each goroutine", async () => {
  const { messages, diagrams } = await talk(
    `
    import ("context"; "time")
    func produce(ctx context.Context, out chan<- int) {
      defer close(out)
      ticker := time.NewTicker(time.Second)
      for range ticker.C {
        select {
        case out <- 1:
        case <-ctx.Done():
          return
        }
      }
    }
    func Run(parent context.Context) {
      _, unheard := context.WithCancel(parent)
      defer unheard()
      ctx, cancel := context.WithCancel(parent)
      out := make(chan int)
      go produce(context.WithValue(ctx, 1, 2), out)
      <-out
      cancel()
    }`,
    { each: true },
  );
  expect(messages).toEqual(["produce > Run: out", "Run > produce: ctx.Done()"]);
  expect(drawn(diagrams[0])).toMatchInlineSnapshot(`
    "
    Run > produce: go
    loop range ticker.C
      timer > produce: time is up
      alt case out <- 1
        produce > Run: out <- 1
      alt case <-ctx.Done()
        produce: return
    produce > Run: close(out)
    Run > produce: cancel()
    "
  `);
  const { states, transitions } = diagrams[2];
  const name = (key) => states.find((each) => each.key === key)?.label ?? "*";
  expect(transitions.map(({ from, to, label }) => `${name(from)} > ${name(to)}${label ? `: ${label}` : ""}`)).toEqual([
    "* > <-ticker.C",
    "<-ticker.C > select",
    "select > <-ticker.C: case out <- 1",
    "<-ticker.C > close(out): closed",
    "select > close(out): case <-ctx.Done()",
    "close(out) > *",
  ]);
});
