//go:build tools

// The test writes programs that import these. They are named here so that `go mod tidy` keeps them.
package orms

import (
	_ "entgo.io/ent/cmd/ent"
	_ "github.com/jinzhu/gorm"
	_ "github.com/pocketbase/dbx"
	_ "github.com/uptrace/bun"
	_ "gorm.io/gorm/utils/tests"
	_ "xorm.io/xorm"
)
