// Colours for tokens, and the highlighting of specs and Go. A mark is
// {start, end, className}, with indexes into the text.

import { element } from "./dom.js";

const hues = 12; // style.css has a class for each
let kinds = new Map();

export function setKinds(names) {
	kinds = new Map(names.filter((name) => name !== "EOF" && name !== "Invalid").map((name, i) => [name, `hue${i % hues}`]));
}

export const hue = (kind) => (kind === "Invalid" ? "invalid" : (kinds.get(kind) ?? "plain"));

export const chip = (kind) => element("span", `chip ${hue(kind)}`, kind || "skipped");

// Returns a mark for each match of pattern, with the class that classify gives it.
function marksOf(text, pattern, classify) {
	const marks = [];
	for (const match of text.matchAll(pattern)) {
		const className = classify(Object.keys(match.groups).find((name) => match.groups[name]), match[0]);
		marks.push({ start: match.index, end: match.index + match[0].length, className });
	}
	return marks;
}

const anyOf = (...patterns) => new RegExp(patterns.map((p) => p.source).join("|"), "gmu");

// No word of a spec is reserved, so a word is a keyword only by its place.
const specPattern = anyOf(
	/(?<comment>\/\/.*)/u,
	/(?<pattern>`[^`\n]*`?)/u,
	/(?<string>"(?:[^"\\\n]|\\.)*"?)/u,
	/(?<statement>\b(?:keywords|mode|use|else|option|include|test|after|start|accept)\b(?<=^[ \t}]*\w+)(?![ \t]*=))/u,
	/(?<action>\b(?:push|pop|goto|more|errorf?|at|is)\b(?<=(?:->|,)\s*\w+))/u,
	/(?<builtin>\b(?:eof|byte|automaton|nocase)\b)/u,
	/(?<name>[\p{L}\p{N}_]+)/u,
	/(?<operator>->|[=|&~\/*+?!:-])/u,
	/(?<other>\S)/u,
);

export const specMarks = (text) =>
	marksOf(text, specPattern, (group, word) => {
		if (group === "name") return hue(word) === "plain" ? "word" : `name ${hue(word)}`;
		return ["statement", "action", "builtin"].includes(group) ? "keyword" : group;
	});

const goPattern = anyOf(
	/(?<comment>\/\/.*)/u,
	/(?<string>"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`)/u,
	/(?<keyword>\b(?:break|case|const|continue|default|defer|else|fallthrough|for|func|goto|if|import|interface|map|package|range|return|struct|switch|type|var)\b)/u,
);

export const goMarks = (text) => marksOf(text, goPattern, (group) => group);

// Returns text as strings and spans, for marks that are in order and do not overlap.
export function painted(text, marks) {
	const nodes = document.createDocumentFragment();
	let at = 0;
	for (const { start, end, className } of marks) {
		if (at < start) nodes.append(text.slice(at, start));
		nodes.append(element("span", className, text.slice(start, end)));
		at = end;
	}
	nodes.append(text.slice(at));
	return nodes;
}
