// Package admin has routes of its own.
package admin

import (
	"example.com/services/probe"
	"github.com/gin-gonic/gin"
)

// Group returns a group that already has a route.
func Group(parent *gin.RouterGroup) *gin.RouterGroup {
	group := parent.Group("/admin")
	group.GET("/stats", stats)
	return group
}

func stats(c *gin.Context) { probe.Mark() }
