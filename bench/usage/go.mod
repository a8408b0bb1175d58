module usage

go 1.22
