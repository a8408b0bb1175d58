package shop

func (Order) InTests() {}
