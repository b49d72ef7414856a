package flex

// A concern is something that an action does and a spec cannot. They are in
// order of how much they change the tokens.
type concern int

const (
	rejects concern = iota + 1
	givesBack
	putsBack
	readsInput
	switchesInput
	changesMode
	keepsText
	stops
	returns
	hidesInMacro
	echoes
	aborts
	reportsError
	hasEffects
)

// steering has the words that make the scanner do more than go on to its next match.
var steering = map[string]concern{
	"REJECT": rejects, "yyreject": rejects,
	"yyless": givesBack,
	"unput":  putsBack, "yyunput": putsBack,
	"input": readsInput, "yyinput": readsInput,
	"yy_switch_to_buffer": switchesInput, "yypush_buffer_state": switchesInput, "yypop_buffer_state": switchesInput,
	"yy_scan_string": switchesInput, "yy_scan_bytes": switchesInput, "yy_scan_buffer": switchesInput, "yyrestart": switchesInput,
	"BEGIN": changesMode, "yybegin": changesMode, "yy_push_state": changesMode, "yy_pop_state": changesMode,
	"yymore":         keepsText,
	"yyterminate":    stops,
	"YY_FATAL_ERROR": aborts, "exit": aborts, "abort": aborts, "throw": aborts, "panic": aborts,
	"return": returns, "goto": returns,
	"ECHO": echoes, "yyecho": echoes,
	unknowable: hidesInMacro,
}

// advice says what each concern is, and the way to do it with fagen.
var advice = [...]struct{ does, instead string }{
	rejects: {"uses REJECT", "a scanner never tries its second choice: narrow the pattern with A - B or A / B, or scan the token's Text again"},
	givesBack: {"gives text back with yyless",
		"put what is given back in trailing context, A / B; or, on this token, call Advance(n - len(tok.Text))"},
	putsBack: {"pushes text back with unput",
		"to give back the end of the token use A / B or Advance(-n); to scan other text, start a second Scanner on it"},
	readsInput:    {"reads input by itself", "match that text with a rule, such as \"/*\" ~\"*/\"; or, on this token, look at Rest and call Advance"},
	switchesInput: {"switches to other input", "keep a stack of Scanners, one for each input, and change over on this token"},
	changesMode: {"changes the start condition in a way that only its code knows",
		"on this token, call SetMode, Push or Pop; or split the rule, and give each part its own goto, push or pop"},
	keepsText:    {"calls yymore and also has a token to give", "more is for _ rules; join the text of this token to that of the next"},
	stops:        {"can end the scan", "stop calling Next on this token; for an error, write Invalid = ... -> error \"message\""},
	returns:      {"decides in code what to return", "decide from the Text of this token where you call Next, or split the rule by pattern"},
	hidesInMacro: {"uses a macro that could not be followed", "do what the macro does where you call Next, on this token"},
	echoes:       {"copies its text to the output", "write the Text of this token where you call Next"},
	aborts:       {"can give up with an error", "check the Text of this token where you call Next"},
	reportsError: {"seems to report an error", "to have Err report it, write Invalid = ... -> error \"message\""},
	hasEffects:   {"has other code", "run it where you call Next: a token has its Text, and Position gives line and column"},
}

// needsToken reports whether the caller of Next has to see such a match to do
// what the action did.
func (c concern) needsToken() bool { return c <= hidesInMacro }

const (
	eofAdvice       = "Next returns EOF in every mode: do this there, and call Mode to tell the modes apart"
	everyTimeAdvice = "wrap Next in a function that does it; Position gives line and column"
	defaultAdvice   = "where flex would copy a byte to its output, Next returns it as Invalid: print its Text, or skip it with a last rule _ = byte"
)
