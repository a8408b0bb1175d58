module yeahwoogo/instrument

go 1.24
