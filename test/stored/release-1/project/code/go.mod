module example.com/p

go 1.22

require example.com/each v1.0.0
