CREATE TABLE orders (
    id       text PRIMARY KEY,
    customer text NOT NULL,
    total    bigint NOT NULL, -- in cents
    status   text NOT NULL
);

CREATE TABLE order_lines (
    order_id text NOT NULL REFERENCES orders (id),
    sku      text NOT NULL,
    quantity integer NOT NULL,
    price    bigint NOT NULL -- of one piece, in cents
);
