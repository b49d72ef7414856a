// Runs the grammar in the TextMate tokenizer that Visual Studio Code uses.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const read = (file) => fs.readFileSync(path.resolve(__dirname, file), "utf8");
const [contributed] = require("./package.json").contributes.grammars;

const grammar = new textmate.Registry({
	onigLib: oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => oniguruma),
	loadGrammar: async () => JSON.parse(read(contributed.path)),
}).loadGrammar(contributed.scopeName);

// tokenize returns the tokens of each line with their scopes, outermost first,
// and how many regions are still open at the end.
async function tokenize(spec) {
	const tokenizer = await grammar;
	let stack = textmate.INITIAL;
	const lines = spec.split("\n").map((line) => {
		const { tokens, ruleStack } = tokenizer.tokenizeLine(line, stack);
		stack = ruleStack;
		return tokens.map((t) => ({ text: line.slice(t.startIndex, t.endIndex), scopes: t.scopes.slice(1) }));
	});
	return { lines, open: stack.depth - 1 };
}

const scopes = {
	action: "keyword.control",
	arrow: "keyword.operator.arrow",
	builtIn: "constant.language",
	char: "constant.character",
	class: "constant.other.character-class",
	comment: "comment.line.double-slash",
	constant: "constant.other",
	escape: "constant.character.escape",
	fragment: "entity.name.function.fragment",
	import: "keyword.control.import",
	mode: "entity.name.namespace",
	modifier: "storage.modifier",
	number: "constant.numeric",
	operator: "keyword.operator",
	option: "support.type.option",
	part: "variable.parameter.part",
	pattern: "string.regexp",
	placeholder: "constant.other.placeholder",
	quantifier: "keyword.operator.quantifier",
	raw: "string.quoted.other",
	reference: "variable.other",
	skip: "variable.language.skip",
	state: "entity.name.label.state",
	statement: "keyword.other",
	string: "string.quoted.double",
	token: "entity.name.type.token",
	type: "support.type",
	word: "string.unquoted.keyword",
};

// In a case, «scope:text» is text that must have that scope as its innermost.
const marked = /«(\w+):(.*?)»/g;
const cases = {
	definitions: '«token:Größe» = «reference:digits»«quantifier:+»\n«fragment:digits» = «builtIn:byte»{«number:1»,«number:3»}\n«skip:_» = " "',
	operators: 'A = «operator:~»a «operator:--» b «operator:-» c «operator:&» d «operator:|» e «operator:/» «operator:!»f «comment:// "x"»',
	strings: 'A = «string:"// a»«escape:\\"»«escape:\\u00e9»«string:`"» «reference:b»',
	patterns: 'A = «pattern:`//"»«escape:\\p{Greek}»«quantifier:{2,}»«class:[^]|[:alpha:]]»«operator:|»«escape:\\\\»` «reference:b»',
	parts: 'A = «part:sign»:"-"? «part:whole»:«reference:digits»',
	actions: '_ = "a" «arrow:->» «action:more», «action:push» «mode:pop», «action:pop»',
	error: 'Invalid = "a" -> «action:error» «string:"100%s"» «action:at» «builtIn:end»',
	errorf: 'Invalid = e:"a" -> «action:errorf» "«placeholder:%q» %s" «part:e» «builtIn:text» «action:at» «part:e», «action:pop»',
	modes: '«statement:mode» «mode:m» {\n«statement:use» «mode:n»\n«action:else» -> «action:goto» «mode:main»\n}\nmode n { «token:A» = a{2} }\n«token:B» = b',
	after: '«action:after» «token:A» {\n«token:B» = «builtIn:eof»\n} «action:else» { «statement:use» m }\nafter (\n«token:A»\n) {}\n«action:else»\n{ «token:C» = c }\nelse -> «action:pop»',
	"actions on use and else": "use «mode:m» -> «action:goto» «mode:n»,\n«action:pop»\nelse -> goto m, «action:push» «mode:n»",
	"error values": 'Invalid = a -> errorf "«placeholder:%#U» «placeholder:%x»" «part:is» text «action:is» «constant:ErrA»\nInvalid = b -> error "b", «action:is» «constant:ErrB»',
	"options with names": "option «option:api» «builtIn:default» «token:State»\noption «option:trivia» (\n«token:A»\n)\noption «option:nocase»\n«fragment:after» = «reference:is»",
	"parts and messages in tests": 'test «raw:`\\(`» -> «token:A»«raw:`//`» «part:x»:«string:"a"» «token:Invalid» «action:error» «string:"no"»',
	keywords: '«statement:keywords» «modifier:nocase» «token:Kw» {\n«word:mode» «word:keywords» «string:"}"» «comment:// }»\n} / !«reference:letter» -> «action:pop»',
	"option kind": '«statement:option» «option:kind» «string:"go/token"».«type:Token» {\n«option:upper», «option:prefix» «constant:t», «option:suffix» «constant:2»\n«token:EOF» = «constant:End», A = «char:\'}\'»\n}',
	"option indent": "option «option:indent» { «option:newline» «token:NL», «option:open» «token:A» «token:B», «option:tab» «number:8», «option:joined», «option:strict» }",
	"other options": "option «option:bytes» «comment:// why»\noption «option:text» «builtIn:[]byte»\noption «option:column» «builtIn:utf16»\n«token:A» = a",
	include: '«import:include» «string:"common.fagen"»',
	test: '«statement:test» «string:"1.."» -> «token:Int» «token:Range»«string:".."»',
	"tests without tokens, or with them below": 'test "" «arrow:->»\n«fragment:a» = b\ntest "" ->\n«statement:use» m\ntest "a" ->\n\t«token:A»«string:"a"» «token:B»',
	automaton: 'A = «statement:automaton» {\n«statement:start» «state:0»\n«state:start» -> «state:on» «statement:on» «reference:on»\n| «reference:accept»\n} -> «action:pop»',
	"no word is reserved": "«fragment:mode» = «reference:keywords» «reference:pop» «reference:automaton»{2}\n«fragment:test» = a\n«fragment:user» = a",
	"continued lines": "A =\n«reference:use» - // c\n\n«reference:mode» (\n«reference:test»\n)\n«operator:|» «reference:else» ->\n«action:pop»,\n«action:pop»\n«statement:use» m",
	"unclosed text ends with its line": 'A = "a\n«token:B» = `[a\n«token:C» = c',
};

for (const [name, text] of Object.entries(cases)) {
	test(name, async () => {
		const plain = (s) => s.replace(marked, "$2");
		const { lines, open } = await tokenize(plain(text));
		assert.equal(open, 0);
		text.split("\n").forEach((line, i) => {
			const innermost = lines[i].flatMap((t) => Array(t.text.length).fill(t.scopes.at(-1)));
			for (const { 1: scope, 2: want, index } of line.matchAll(marked)) {
				const start = plain(line.slice(0, index)).length;
				const got = new Set(innermost.slice(start, start + want.length));
				assert.deepEqual([...got], [`${scopes[scope]}.fagen`], `${want} in ${plain(line)}`);
			}
		});
	});
}

function specsIn(folder) {
	return fs.readdirSync(path.resolve(__dirname, folder), { withFileTypes: true }).flatMap((entry) => {
		const file = `${folder}/${entry.name}`;
		return entry.isDirectory() ? specsIn(file) : file.endsWith(".fagen") ? [[file, read(file)]] : [];
	});
}

const sources = {
	examples: specsIn("../examples"),
	benchmarks: specsIn("../bench/specs"),
	"test specs": specsIn("../testdata/specs"),
	manual: ["spec.md", "options.md"].flatMap((page) =>
		[...read(`../docs/${page}`).matchAll(/```fagen\n(.*?)```/gs)].map(([, spec], i) => [`docs/${page}, block ${i + 1}`, spec]),
	),
};

// The grammar must find the same comments, strings and patterns as this does.
const quotedOrComment = /\/\/.*|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`/g;
const isQuotedOrComment = (t) => /^(comment|string\.(quoted|regexp)|constant\.character)/.test(t.scopes[0]);

for (const [name, specs] of Object.entries(sources)) {
	test(`all of the ${name}`, async () => {
		assert.notEqual(specs.length, 0);
		for (const [file, spec] of specs) {
			const { lines, open } = await tokenize(spec);
			assert.equal(open, 0, `${file} ends inside a region`);
			spec.split("\n").forEach((line, i) => {
				const where = `${file}:${i + 1}: ${line}`;
				const tokens = lines[i];
				assert.deepEqual(tokens.filter((t) => t.text.trim() && t.scopes.length === 0), [], where);
				assert.equal(tokens.filter(isQuotedOrComment).map((t) => t.text).join(""), (line.match(quotedOrComment) ?? []).join(""), where);
				if (/^\s*\p{Lu}\w* *=/u.test(line)) {
					assert.deepEqual(tokens.find((t) => t.text.trim()).scopes, [`${scopes.token}.fagen`], where);
				}
			});
		}
	});
}
