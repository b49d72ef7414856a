package spec

import (
	"slices"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/source"
)

var actionWords = []string{"push", "pop", "goto", "more", "error"}

// actions parses what follows the arrow of a rule.
func (p *parser) actions(rule *RuleDecl) {
	const all = `the actions are push M, pop, goto M, more and error "message"; a spec holds no Go code`
	for more := true; more; more = p.accept(",") {
		p.skipNewlines()
		if p.tok.kind != kindName {
			p.unexpected("an action", all)
			return
		}
		switch word := p.advance(); word.text {
		case "push", "goto":
			rule.Moves = append(rule.Moves, ModeAction{gen.Op(word.text), p.name("write " + word.text + " and the name of a mode")})
		case "pop":
			rule.Moves = append(rule.Moves, ModeAction{Op: gen.Pop})
		case "more":
			if rule.More = true; rule.Name.Text != Skip {
				p.fail(word.pos, "more is for _ rules").Fix("name this rule _; the rule that ends the text names the token")
			}
		case "error":
			if rule.Name.Text != gen.Invalid {
				p.fail(word.pos, "error is for rules named Invalid").Fix("name this rule Invalid")
			}
			if rule.Error != "" {
				p.fail(word.pos, "a rule has one error message").Fix("remove this one")
			}
			message := p.expect(kindString, `write error "message"`)
			if rule.Error = message.value; rule.Error == "" {
				p.fail(message.pos, "the error message is empty").Fix("say what is wrong, or leave the action out")
			}
		case "skip", "ignore":
			p.fail(word.pos, "unknown action %s", word).Fix("to skip a match, name the rule _ and give it no action")
		default:
			d := p.fail(word.pos, "unknown action %s", word)
			d.Fix(all)
			if meant := source.Suggest(word.text, actionWords); meant != "" {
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
