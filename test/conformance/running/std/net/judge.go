// Keeps a judged program on this machine: it listens on loopback only, and connects only to its own listeners.
// Blind to child processes, C code and raw system calls.

package net

import (
	"errors"
	"yeahwoogo/probe"
)

func judgeSocket(local *sockaddr, remote sockaddr) error {
	if remote != nil {
		if probe.Owns(remote.String()) {
			return nil
		}
		probe.Effect("refused", remote.String())
		return errors.New("the judge allows no connection to " + remote.String())
	}
	switch address := (*local).(type) {
	case *TCPAddr:
		if address == nil {
			address = &TCPAddr{}
		}
		*local = &TCPAddr{IP: judgeLoopback(address.IP), Port: address.Port}
	case *UnixAddr:
	default:
		// A datagram socket can send anywhere without connecting.
		return errors.New("the judge allows no datagram socket")
	}
	return nil
}

func judgeLoopback(ip IP) IP {
	if ip.IsLoopback() {
		return ip
	}
	return IPv4(127, 0, 0, 1)
}

func judgeBound(local, remote Addr) {
	if local != nil && remote == nil {
		probe.Own(local.Network(), local.String())
	}
}
