module yeahwoogo/constants

go 1.24
