// Package css scans style sheets into the tokens of CSS Syntax Module Level 3.
//
// The texts of the tokens are slices of the input, which is never copied.
// CSS gives every text a meaning, so no token is Invalid.
package css

//go:generate go tool fagen css.fagen
