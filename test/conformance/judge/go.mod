module yeahwoogo/judge

go 1.24
