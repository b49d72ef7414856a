// Package examples holds the specs of the example scanners in its folders.
package examples

import "embed"

// Specs has the spec of each example, by a path such as json/json.fagen. Most
// have an input for the playground beside them, such as json/json.txt.
//
//go:embed */*.fagen */*.txt
var Specs embed.FS
