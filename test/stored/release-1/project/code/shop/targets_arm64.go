package shop

func (Order) OnArm() {}
