package graphql

import (
	"encoding/json"
	"strings"
)

// stringValue returns what the text of a String stands for.
func stringValue(text string) string {
	if !strings.Contains(text, `\`) {
		return text[1 : len(text)-1]
	}
	// But for its tabs, a String is a string of JSON. So this cannot fail.
	var value string
	_ = json.Unmarshal([]byte(strings.ReplaceAll(text, "\t", `\t`)), &value)
	return value
}

var unescapeBlock = strings.NewReplacer(`\"""`, `"""`, "\r\n", "\n", "\r", "\n")

// blockValue returns what the text of a BlockString stands for: its lines
// without their common indentation, and without blank lines at either end.
func blockValue(text string) string {
	body := text[3 : len(text)-3]
	if strings.Contains(body, `\`) || strings.Contains(body, "\r") {
		body = unescapeBlock.Replace(body)
	}
	lines := strings.Split(body, "\n")

	// The first line follows the quotes, so it has no indentation.
	common := len(body)
	for _, line := range lines[1:] {
		if n := indentation(line); n < len(line) {
			common = min(common, n)
		}
	}
	for i := 1; i < len(lines); i++ {
		lines[i] = lines[i][min(common, len(lines[i])):]
	}

	for len(lines) > 0 && blank(lines[0]) {
		lines = lines[1:]
	}
	for len(lines) > 0 && blank(lines[len(lines)-1]) {
		lines = lines[:len(lines)-1]
	}
	return strings.Join(lines, "\n")
}

func indentation(line string) (n int) {
	for n < len(line) && (line[n] == ' ' || line[n] == '\t') {
		n++
	}
	return n
}

func blank(line string) bool { return indentation(line) == len(line) }
