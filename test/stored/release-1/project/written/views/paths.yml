sections:
  - paths:
    builtins: true
    indicators:
      - id: gross
        package: example.com/p/tax
        function: Gross
        type: function
        indicatorType: 0
        matchFilter: example.com/p/shop
        params: [{ name: amount }]
      - { package: "*", function: Insert, receiverType: Store, params: { pos: 1 } }
  - { paths: tax.Gross, params: amount, from: shop.Service.Serve }
  - { paths: tax.round, include: [./shop, ./tax], exclude: "*.Serve" }
  - { paths: tax.Gross, exclude-pkg: example.com/p/shop, exclude-pos: "main.go:12:63", skip-closures: true }
  - { paths: shop.greet, external: true }
  - { paths: tax.round, simple: true }
  - { paths: tax.round, max-paths: 1 }
  - { paths: tax.round, max-length: 2 }
