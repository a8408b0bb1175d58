package main

import (
	"example.com/services/probe"
	"github.com/gin-gonic/gin"
)

type users struct{}
type orders struct{}

func health(c *gin.Context)         { probe.Mark() }
func list(c *gin.Context)           { probe.Mark() }
func create(c *gin.Context)         { probe.Mark() }
func remove(c *gin.Context)         { probe.Mark() }
func (users) show(c *gin.Context)   { probe.Mark() }
func (*orders) show(c *gin.Context) { probe.Mark() }

func exporter(format string) gin.HandlerFunc {
	return func(c *gin.Context) { probe.Mark() }
}

func logging(c *gin.Context) { probe.Mark() }
func auth(c *gin.Context)    { probe.Mark() }
func audit(c *gin.Context)   { probe.Mark() }

func role(name string) gin.HandlerFunc {
	return func(c *gin.Context) { probe.Mark() }
}

func timed(next gin.HandlerFunc) gin.HandlerFunc {
	return func(c *gin.Context) {
		probe.Mark()
		next(c)
	}
}

// A cache has methods that look like a router's.
type cache struct{}

func (cache) Get(key string, fill gin.HandlerFunc)        {}
func (cache) GET(key string, fill gin.HandlerFunc)        {}
func (cache) HandleFunc(key string, fill gin.HandlerFunc) {}
