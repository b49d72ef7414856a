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
	const all = `the actions are push M, pop, goto M, more, error "message", errorf "format" and at; a spec holds no Go code`
	for more := true; more; more = p.accept(",") {
		p.skipNewlines()
		if p.tok.kind != kindName {
			p.unexpected("an action", all)
			return
		}
		switch word := p.advance(); word.text {
		case "push", "goto":
			rule.Moves = append(rule.Moves, ModeAction{model.Op(word.text), p.name("write " + word.text + " and the name of a mode")})
		case "pop":
			rule.Moves = append(rule.Moves, ModeAction{Op: model.Pop})
		case "more":
			if rule.More = true; rule.Name.Text != Skip {
				p.fail(word.pos, "more is for _ rules").Fix("name this rule _; the rule that ends the text names the token")
			}
		case "error", "errorf":
			p.errorAction(rule, word)
		case "at":
			p.at(rule, word)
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
	if at := p.tok; at.text == "at" && p.accept(kindName) {
		p.at(rule, at)
	}
	if p.tok.kind == kindName && word.text == "error" && !slices.Contains(actionWords, p.tok.text) && !p.atDefinition() {
		p.fail(p.tok.pos, "error takes no arguments").Fix(`to put a part into the message, write errorf "... %%q" %s`, p.tok)
	}
}

// arguments parses the names that follow the format of errorf.
func (p *parser) arguments(rule *RuleDecl, format token) {
	verbs := p.countVerbs(format)
	for !p.failed && p.tok.kind == kindName && !p.atDefinition() {
		if len(rule.Args) >= verbs && (p.tok.text == "at" || slices.Contains(actionWords, p.tok.text)) {
			break
		}
		rule.Args = append(rule.Args, p.name(""))
	}
	if len(rule.Args) != verbs {
		p.fail(format.pos, "the format has %s, but %s", counted(verbs, "verb"), counted(len(rule.Args), "argument")).
			Fix("after it, name a part or text for each %%s and %%q, with spaces between them and no commas")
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
		switch verb {
		case 's', 'q':
			verbs++
		case '%':
		default:
			p.fail(format.pos, "errorf has no verb %%%s", rest[:size]).
				Fix("write %%s for a text as it is, %%q for it in quotes, or %%%% for a percent sign")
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

// elseAction parses else -> pop, or else -> goto M.
func (p *parser) elseAction(mode *ModeDecl) {
	const form = "write else -> pop, or else -> goto M"
	word := p.advance()
	p.expect("->", form)
	p.skipNewlines()
	action := &ModeAction{Op: model.Op(p.tok.text)}
	if action.Op != model.Pop && action.Op != model.Goto {
		p.unexpected("pop or goto", form)
	}
	if p.accept(kindName) && action.Op == model.Goto {
		action.Mode = p.name(form)
	}
	switch {
	case p.tok.kind == ",":
		p.fail(p.tok.pos, "else has one action").Fix(form)
	case mode.Else != nil:
		p.fail(word.pos, "mode %s has a second else", mode.Name.Text).Fix("keep one")
	case !p.failed:
		mode.Else = action
	}
}
