package shop

func (Order) OnWindows() {}
