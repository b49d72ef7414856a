package main

// These subjects are looked up and not scanned, or have parts.
func init() {
	subjects = append(subjects,
		subject{name: "SQLWords", path: "../examples/sql/sql.fagen", noDriver: true, edits: []edit{
			{`(?s).*(keywords nocase \{[^}]*\}).*`, "option api Lookup Literal\n$1"},
		}},
		subject{name: "Version", path: "../examples/numbers/version.fagen", noDriver: true, edits: []edit{
			{`option api .*`, "${0} Reset Next Part"},
		}},
		subject{name: "Request", path: "specs/request.fagen", noDriver: true},
	)
}
