// Shortens an ID by its spelling alone: `(*example.com/shop/orders.Service).Place` is `orders.Service.Place`.
// Blind to a package whose name differs from its folder's. Use the data's `name` where there is one.

export function shortId(id: string): string {
  return id
    .replace(/[(*)]/g, "")
    .replace(/[/.]v\d+(?=\.[^/]*$)/, "")
    .replace(/^.*\//, "");
}
