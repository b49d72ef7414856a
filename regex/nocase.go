package regex

// ParseNoCase is like [Parse] for a pattern that starts with (?i), except that an
// ASCII letter matches only its other ASCII case: the Kelvin sign is not a k.
func ParseNoCase(pattern string) (Expr, error) {
	return parse(&expander{pattern: pattern, fold: true}, oneChar)
}
