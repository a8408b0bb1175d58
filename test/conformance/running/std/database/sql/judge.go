// Records the statements that go through database/sql, and offers the driver "judge", which needs no database.

package sql

import (
	"database/sql/driver"
	"encoding/json"
	"io"
	"strings"
	"yeahwoogo/probe"
)

func judgeStatement(query string) { probe.Effect("sql", query) }

func init() { Register("judge", judgeDriver{}) }

// A judgeAnswer is for the statements that contain Match. Other statements succeed, and find no rows.
type judgeAnswer struct {
	Match string
	Rows  [][]driver.Value
}

type (
	judgeDriver struct{}
	judgeConn   []judgeAnswer
	judgeRows   struct{ rows [][]driver.Value }
)

// Open takes the answers, as JSON, for the name of the data source.
func (judgeDriver) Open(name string) (driver.Conn, error) {
	var answers judgeConn
	return &answers, json.Unmarshal([]byte(name), &answers)
}

func (c *judgeConn) Prepare(query string) (driver.Stmt, error) {
	for _, answer := range *c {
		if strings.Contains(query, answer.Match) {
			return answer, nil
		}
	}
	return judgeAnswer{}, nil
}

func (c *judgeConn) Begin() (driver.Tx, error) { return c, nil }
func (*judgeConn) Commit() error               { return nil }
func (*judgeConn) Rollback() error             { return nil }
func (*judgeConn) Close() error                { return nil }

func (judgeAnswer) Exec([]driver.Value) (driver.Result, error)  { return driver.RowsAffected(1), nil }
func (a judgeAnswer) Query([]driver.Value) (driver.Rows, error) { return &judgeRows{a.Rows}, nil }
func (judgeAnswer) NumInput() int                               { return -1 }
func (judgeAnswer) Close() error                                { return nil }

func (r *judgeRows) Columns() []string {
	if len(r.rows) == 0 {
		return nil
	}
	return make([]string, len(r.rows[0]))
}

func (r *judgeRows) Next(row []driver.Value) error {
	if len(r.rows) == 0 {
		return io.EOF
	}
	copy(row, r.rows[0])
	r.rows = r.rows[1:]
	return nil
}

func (*judgeRows) Close() error { return nil }
