package source

import "github.com/fagen/fagen/internal/spelling"

// Suggest returns the candidate that name is most likely a slip for, or "".
func Suggest(name string, candidates []string) string { return spelling.Suggest(name, candidates) }
