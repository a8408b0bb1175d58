module example.com/entries

go 1.24

require (
	github.com/alecthomas/kong v1.16.0
	github.com/spf13/cobra v1.10.2
	github.com/urfave/cli v1.22.17
	github.com/urfave/cli/v2 v2.25.3
	github.com/urfave/cli/v3 v3.11.0
)

require (
	github.com/cpuguy83/go-md2man/v2 v2.0.7 // indirect
	github.com/inconshreveable/mousetrap v1.1.0 // indirect
	github.com/russross/blackfriday/v2 v2.1.0 // indirect
	github.com/spf13/pflag v1.0.9 // indirect
	github.com/xrash/smetrics v0.0.0-20201216005158-039620a65673 // indirect
)
