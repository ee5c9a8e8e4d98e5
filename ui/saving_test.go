package ui

import (
	"database/sql"
	"testing"
)

func TestAnEditThatCannotBeSavedIsKeptUntilItCan(t *testing.T) {
	u := newUser(t)
	u.startComparison("Supplier", "A\nB")
	db := must(sql.Open("sqlite", u.path))
	defer db.Close()
	must(db.Exec(`CREATE TRIGGER full BEFORE INSERT ON revisions BEGIN SELECT RAISE(ABORT, 'no room'); END`))

	u.write("7\n")
	u.sees("not saved yet", "no room")
	u.choose("Quit")
	u.sees("Quit without saving?")
	u.click("Cancel")

	must(db.Exec(`DROP TRIGGER full`))
	u.click("Try again")
	u.restart()
	u.judgmentsAre(7)
}
