import { test } from "vitest";
import { checkEntries, program } from "./check.ts";

const CRON = "github.com/robfig/cron/v3";

test("cron jobs: functions, structs, tables and helpers", () =>
  checkEntries(
    program(
      [CRON, "os"],
      `func a() {}
    func b() {}
    type sweep struct{}
    func (sweep) Run() {}
    func every(c *cron.Cron, spec string, do func()) { c.AddFunc(spec, do) }
    func main() {
      c := cron.New()
      c.AddJob("@daily", cron.NewChain().Then(sweep{}))
      for spec, do := range map[string]func(){"0 1 * * *": a, "0 2 * * *": b} { c.AddFunc(spec, do) }
      every(c, "@hourly", a)
      every(c, "@weekly", b)
      c.AddFunc(os.Getenv("WHEN"), b)
    }
    func unused(c *cron.Cron) { c.AddFunc("@yearly", a) }`,
    ),
    "timer",
    `
    0 1 * * *: main.a
    0 2 * * *: main.b
    <os.Getenv("WHEN")>: main.b
    @daily: main.sweep.Run
    @hourly: main.a
    @weekly: main.b
    gap unknown-value`,
  ));

test("a loop on a ticker is a timer, and a timeout or a pause is none", () =>
  checkEntries(
    program(
      ["time"],
      `func work() {}
    func ranged() { for range time.Tick(time.Second) { work() } }
    func selected(done chan int) {
      t := time.NewTicker(time.Minute)
      go func() { for { select { case <-t.C: work(); case <-done: return } } }()
    }
    func handed(ticks <-chan time.Time) { for range ticks { work() } }
    func waiting(done chan int) { for { select { case <-time.After(time.Hour): work(); case <-done: return } } }
    func once() { t := time.NewTicker(time.Second); <-t.C }
    func paced(all []int) { t := time.NewTicker(time.Second); for range all { <-t.C } }
    func timeout(in chan int) { for { select { case <-in: case <-time.After(time.Second): return } } }
    func pause() { d := time.Second; for { work(); select { case <-time.After(d): d *= 2 } } }
    func main() {
      ranged(); selected(nil); handed(time.NewTicker(time.Second).C); waiting(nil); once(); paced(nil); timeout(nil); pause()
    }`,
    ),
    "timer",
    `
    main.handed: main.handed
    main.ranged: main.ranged
    main.selected: main.selected$1
    main.waiting: main.waiting`,
  ));

test("reconcilers of controller-runtime", () =>
  checkEntries(
    program(
      ['ctrl "sigs.k8s.io/controller-runtime"', "sigs.k8s.io/controller-runtime/pkg/controller"],
      `type Widget struct{}
    type Widgets struct{}
    func (*Widgets) Reconcile() {}
    func (r *Widgets) Setup(mgr ctrl.Manager) { ctrl.NewControllerManagedBy(mgr).For(&Widget{}).Complete(r) }
    type Pods struct{}
    func (Pods) Reconcile() {}
    type Idle struct{}
    func (Idle) Reconcile() {}
    func main() {
      new(Widgets).Setup(nil)
      controller.New("pods", nil, controller.Options{Reconciler: Pods{}})
    }`,
    ),
    "reconciler",
    `
    main.Pods: main.Pods.Reconcile
    main.Widgets: main.Widgets.Reconcile (watches main.Widget)`,
  ));

test("the workers and the informers of client-go", () =>
  checkEntries(
    program(
      ["k8s.io/client-go/tools/cache", "k8s.io/client-go/util/workqueue"],
      `type Controller struct{ queue workqueue.TypedRateLimitingInterface[string] }
    func (c *Controller) next() { c.queue.Get() }
    func (c *Controller) enqueue(any) {}
    func New(informer cache.SharedIndexInformer) *Controller {
      c := &Controller{}
      informer.AddEventHandler(cache.ResourceEventHandlerFuncs{AddFunc: c.enqueue, DeleteFunc: func(any) {}})
      return c
    }
    func main() { New(nil).next() }`,
    ),
    "reconciler",
    `
    main.Controller: main.Controller.enqueue
    main.Controller: main.Controller.next
    main.Controller: main.New$DeleteFunc`,
  ));

test("consumers go by their topic", () =>
  checkEntries(
    program(
      ["github.com/nats-io/nats.go"],
      `func paid(*nats.Msg) {}
    func main() { nc, _ := nats.Connect(""); nc.Subscribe("orders.paid", paid) }`,
    ),
    "consumer",
    "orders.paid: main.paid (NATS)",
  ));

test("a scheduler of the user's own is described", () =>
  checkEntries(
    program([], `func Every(period string, do func()) {}\n    func a() {}\n    func main() { Every("5m", a) }`),
    "timer",
    "5m: main.a",
    { libraries: [{ entry: "example.com/shop.Every", kind: "timer", name: 0, handler: 1 }] },
  ));

test("a program goes by its folder", () => checkEntries(program([], "func main() {}"), "main", "shop: main.main"));
