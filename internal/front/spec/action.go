package spec

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/spelling"
	"github.com/fagen/fagen/model"
)

var actionWords = []string{"push", "pop", "goto", "more", "error", "errorf"}

// actions parses what follows the arrow of a rule.
func (p *parser) actions(rule *RuleDecl) {
	const all = `the actions are push M, pop, goto M, more, error "message", errorf "format", at and is; a spec holds no Go code`
	for more := true; more; more = p.accept(",") {
		p.skipNewlines()
		if p.tok.kind != kindName {
			p.unexpected("an action", all)
			return
		}
		switch word := p.advance(); word.text {
		case "push", "goto", "pop":
			rule.Moves = append(rule.Moves, p.move(word))
		case "more":
			if rule.More = true; rule.Name.Text != Skip {
				p.fail(word.pos, "more is for _ rules").Fix("name this rule _; the rule that ends the text names the token")
			}
		case "error", "errorf":
			p.errorAction(rule, word)
		case "at":
			p.at(rule, word)
		case "is":
			p.is(rule, word)
		case "skip", "ignore":
			p.fail(word.pos, "unknown action %s", word).Fix("to skip a match, name the rule _ and give it no action")
		default:
			d := p.fail(word.pos, "unknown action %s", word)
			d.Fix(all)
			if meant := spelling.Suggest(word.text, actionWords); meant != "" {
				d.Fix("did you mean %s?", meant)
			}
		}
	}
	if slices.Contains(actionWords, p.tok.text) {
		p.unexpected("a comma", "separate actions with commas")
	} else if p.tok.kind == kindName && !p.atDefinition() {
		p.unexpected(string(kindNewline), all)
	}
}

// errorAction parses what follows the word error or errorf.
func (p *parser) errorAction(rule *RuleDecl, word token) {
	if rule.Name.Text != model.Invalid {
		p.fail(word.pos, "%s is for rules named Invalid", word).Fix("name this rule Invalid")
	}
	if rule.Error != "" {
		p.fail(word.pos, "a rule has one error message").Fix("remove this one")
	}
	message := p.expect(kindString, "write "+word.text+` "message"`)
	if rule.Error = message.value; rule.Error == "" {
		p.fail(message.pos, "the error message is empty").Fix("say what is wrong, or leave the action out")
	}
	if word.text == "errorf" {
		p.arguments(rule, message)
	}
	for next := p.tok; (next.text == "at" || next.text == "is") && p.accept(kindName); next = p.tok {
		if next.text == "at" {
			p.at(rule, next)
		} else {
			p.is(rule, next)
		}
	}
	if p.tok.kind == kindName && word.text == "error" && !slices.Contains(actionWords, p.tok.text) && !p.atDefinition() {
		p.fail(p.tok.pos, "error takes no arguments").Fix(`to put a part into the message, write errorf "... %%q" %s`, p.tok)
	}
}

// arguments parses the names that follow the format of errorf.
func (p *parser) arguments(rule *RuleDecl, format token) {
	verbs := p.countVerbs(format)
	for !p.failed && p.tok.kind == kindName && !p.atDefinition() {
		if len(rule.Args) >= verbs && (p.tok.text == "at" || p.tok.text == "is" || slices.Contains(actionWords, p.tok.text)) {
			break
		}
		rule.Args = append(rule.Args, p.name(""))
	}
	if len(rule.Args) != verbs {
		p.fail(format.pos, "the format has %s, but %s", counted(verbs, "verb"), counted(len(rule.Args), "argument")).
			Fix("after it, name a part or text for each verb, with spaces between them and no commas")
	}
	if verbs == 0 {
		rule.Error = strings.ReplaceAll(rule.Error, "%%", "%")
	}
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// countVerbs returns how many arguments format takes, and fails at a verb that errorf lacks.
func (p *parser) countVerbs(format token) (verbs int) {
	for rest := format.value; strings.Contains(rest, "%"); {
		_, rest, _ = strings.Cut(rest, "%")
		verb, size := utf8.DecodeRuneInString(rest)
		if strings.HasPrefix(rest, "#U") {
			verb, size = 'U', len("#U")
		}
		switch verb {
		case 's', 'q', 'x', 'U':
			verbs++
		case '%':
		default:
			p.fail(format.pos, "errorf has no verb %%%s", rest[:size]).
				Fix("write %%s for a text as it is, %%q for it in quotes, %%x for its bytes in hex, " +
					"%%U or %%#U for its first character, or %%%% for a percent sign")
		}
		rest = rest[size:]
	}
	return verbs
}

// at parses what follows the word at.
func (p *parser) at(rule *RuleDecl, word token) {
	switch {
	case rule.Error == "":
		p.fail(word.pos, "at must follow error or errorf").Fix(`write Invalid = ... -> error "message" at end`)
	case rule.ErrorAt.Text != "":
		p.fail(word.pos, "an error has one position").Fix("remove this at")
	}
	rule.ErrorAt = p.name("write at and the name of a part, or at end")
}

// is parses what follows the word is.
func (p *parser) is(rule *RuleDecl, word token) {
	const form = `write Invalid = ... -> error "bad escape", is ErrEscape`
	switch {
	case rule.Error == "":
		p.fail(word.pos, "is must follow error or errorf").Fix(form)
	case rule.Is.Text != "":
		p.fail(word.pos, "an error has one value").Fix("remove this is")
	}
	rule.Is = p.name(form)
}

// move parses what follows the word push, goto or pop.
func (p *parser) move(word token) ModeAction {
	action := ModeAction{Op: model.Op(word.text), Mode: Name{Pos: word.pos}}
	if action.Op != model.Pop {
		action.Mode = p.name("write " + word.text + " and the name of a mode")
	}
	return action
}

// moves parses what follows the arrow of a statement that can only change the mode.
func (p *parser) moves(statement string) (moves []ModeAction) {
	isMove := func() bool {
		return slices.Contains([]model.Op{model.Push, model.Pop, model.Goto}, model.Op(p.tok.text))
	}
	for more := true; more; more = p.accept(",") {
		if p.skipNewlines(); !isMove() {
			p.unexpected("push, pop or goto", statement+" can only change the mode, as in -> goto M, push N")
			return nil
		}
		moves = append(moves, p.move(p.advance()))
	}
	if isMove() {
		p.unexpected("a comma", "separate actions with commas")
	}
	return moves
}

// elseAction parses else -> moves.
func (p *parser) elseAction(mode *ModeDecl) {
	word := p.advance()
	if p.expect("->", "write else -> pop, or else -> goto M"); p.failed {
		return
	}
	switch moves := p.moves("else"); {
	case mode.Else != nil:
		p.fail(word.pos, "mode %s has a second else", mode.Name.Text).Fix("keep one")
	case !p.failed:
		mode.Else = moves
	}
}
