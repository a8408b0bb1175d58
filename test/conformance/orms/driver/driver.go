// Package driver is a database without tables. It prints each statement that it is given.
package driver

import (
	"database/sql"
	"database/sql/driver"
	"fmt"
	"io"
)

func init() { sql.Register("mysql", empty{}) }

type empty struct{}

func (empty) Open(string) (driver.Conn, error)           { return empty{}, nil }
func (empty) Begin() (driver.Tx, error)                  { return empty{}, nil }
func (empty) Close() error                               { return nil }
func (empty) Commit() error                              { return nil }
func (empty) Rollback() error                            { return nil }
func (empty) NumInput() int                              { return -1 }
func (empty) Exec([]driver.Value) (driver.Result, error) { return empty{}, nil }
func (empty) Query([]driver.Value) (driver.Rows, error)  { return empty{}, nil }
func (empty) Columns() []string                          { return nil }
func (empty) Next([]driver.Value) error                  { return io.EOF }
func (empty) LastInsertId() (int64, error)               { return 1, nil }
func (empty) RowsAffected() (int64, error)               { return 1, nil }

func (empty) Prepare(text string) (driver.Stmt, error) {
	fmt.Println(text)
	return empty{}, nil
}
