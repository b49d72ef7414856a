// The page asks the server about each edit, and shows the answers.

import { goMarks, hue, painted, setKinds, specMarks } from "./colours.js";
import { offerDocuments } from "./documents.js";
import { $, count, element, sentence } from "./dom.js";
import { Editor } from "./editor.js";
import { clearPicture, showPicture } from "./picture.js";
import { Topic } from "./server.js";
import { Table, explanation } from "./tokens.js";

const typingPause = 60; // milliseconds
const spec = new Editor($("#spec"), specMarks);
const input = new Editor($("#input"));
const table = new Table();

let doc; // that is open
let tab = "tokens";
let diagnostics = []; // each with its index in the spec as start
let typing = false; // they are those of an edit in the page
let tokens = [];
let scanned = null; // the question that tokens answers, unless they are out of date
let current = -1; // the token to explain

const aboutSpec = () => ({ Name: doc.original.Name, Example: doc.original.Example, Spec: spec.text });

// Shows in a tab why an answer is missing, and reports whether it is. What the tab
// showed before stays, dimmed, since a spec is broken at most moments of typing.
function missing(panel, answer) {
	const message = answer.Broken ? "Waiting for a spec without errors." : sentence(answer.Failure ?? "");
	$(`#${panel} .message`).textContent = message;
	$(`#${panel}`).classList.toggle("stale", message !== "");
	return message !== "";
}

// The spec.

const check = new Topic("check", $("#spec-pane"), (answer) => {
	diagnostics = (answer.Diagnostics ?? []).map((d) => ({ ...d, start: d.File ? undefined : spec.index(d.Line, d.Column) }));
	if (answer.Failure) diagnostics.unshift({ Severity: "error", Message: answer.Failure });
	showDiagnostics();
	if (typing) spec.reveal(spec.caret); // the list may have grown over it
	typing = false;
	$("#sizes").textContent = answer.Modes ? `${count(answer.Rules?.length ?? 0, "rule")} in ${count(answer.Modes.length, "mode")}` : "";
	if (!answer.Modes) return;
	$("#start-label").hidden = answer.Modes.length < 2;
	if (offer($("#start"), { Modes: answer.Modes })) askTokens();
	if (offer($("#subject"), { Modes: answer.Modes, Rules: answer.Rules, Fragments: answer.Fragments })) askTab();
});

// Fills a menu with groups of names, and reports whether the chosen one has gone.
function offer(menu, groups) {
	const chosen = menu.value;
	menu.replaceChildren();
	for (const [label, names] of Object.entries(groups).filter(([, names]) => names)) {
		const group = menu.appendChild(Object.assign(element("optgroup"), { label }));
		for (const name of new Set(names)) group.append(new Option(name, `${label} ${name}`));
	}
	menu.value = chosen;
	if (menu.selectedIndex >= 0) return false;
	menu.selectedIndex = 0;
	return chosen !== "";
}

// Returns what is chosen in such a menu, as fields of a question.
function choice(menu) {
	const [group, name] = menu.value.split(" ");
	return group === "Modes" ? { Mode: name } : { Rule: name };
}

const listed = () => diagnostics.filter((d) => !d.Routine || $("#notes").checked);
const placed = () => listed().filter((d) => d.start !== undefined).sort((a, b) => a.start - b.start);

function showDiagnostics() {
	const tally = (severity) => diagnostics.filter((d) => d.Severity === severity && !d.Routine).length;
	const found = ["error", "warning", "note"].filter(tally);
	$("#summary").className = found[0] ?? "sound";
	$("#summary").textContent = found.map((severity) => count(tally(severity), severity)).join(", ") || "No problems";
	const routine = diagnostics.filter((d) => d.Routine).length;
	$("#notes-label").hidden = routine === 0;
	$("#notes-label span").textContent = count(routine, "routine note");

	const items = listed().slice(0, 1000).map((d) => {
		const place = d.Line && `${d.File && `${d.File}:`}${d.Line}:${d.Column}`;
		const text = element("span", "", d.Message, d.Remedy && element("span", "remedy", d.Remedy));
		const item = element(d.start === undefined ? "div" : "button", d.Severity, element("span", "place", place), text);
		item.onclick = () => goTo(d);
		return element("li", "", item);
	});
	$("#diagnostics").replaceChildren(...items);
	spec.update({ notes: placed().map((d) => ({ start: d.start, className: d.Severity, message: d.Message })) });
}

function goTo({ start }) {
	if (start === undefined) return;
	spec.select(start, start);
	spec.area.focus({ preventScroll: true });
	spec.reveal(start);
}

// The tokens.

function askTokens(delay) {
	scanned = null;
	why.cancel();
	scan.ask(aboutInput(), delay);
}

const aboutInput = () => ({ ...aboutSpec(), ...choice($("#start")), Input: doc.bytes });

const scan = new Topic("scan", $("#tokens"), (answer) => {
	const failed = missing("tokens", answer);
	$("#input-pane").classList.toggle("stale", failed);
	if (failed) {
		input.update({ notes: [] });
		return showWinner(null);
	}
	[tokens, scanned] = [answer.Tokens ?? [], aboutInput()];
	setKinds(answer.Kinds);
	spec.update();
	$("#token-count").textContent = tokens.filter((t) => t.Kind).length.toLocaleString("en");
	table.show(tokens, $("#skipped").checked);
	choose(tokenAtCaret());
});

// Returns the token after the caret, unless that is skipped or absent and one ends there.
function tokenAtCaret() {
	const { caret } = input;
	const i = tokens.findIndex((t) => t.End > caret);
	if (i < 0) return tokens.findLastIndex((t) => t.Start < t.End);
	const before = tokens[i - 1];
	return !tokens[i].Kind && before?.Kind && before.Start < before.End && before.End === caret ? i - 1 : i;
}

function choose(index) {
	current = index;
	table.choose(index);
	const marks = tokens.map((t, i) => ({
		start: t.Start,
		end: t.End,
		className: `${t.Kind ? `token ${hue(t.Kind)}` : "skipped"}${i === index ? " current" : ""}`,
	}));
	const notes = tokens.filter((t) => t.Problem).map((t) => ({ start: t.Start, className: "error", message: t.Problem }));
	input.update({ marks, notes });
	if (index >= 0) return why.ask({ ...scanned, Token: index }, 20);
	why.cancel();
	showWinner(null);
	$("#why").replaceChildren(element("p", "detail", "Put the cursor on a token of the input to see why it won."));
}

const why = new Topic("why", $("#why"), (answer) => {
	const content = answer.Why ? explanation(tokens[current], answer.Why) : [element("p", "detail", sentence(answer.Failure ?? ""))];
	$("#why").replaceChildren(...content);
	showWinner(answer.Why?.at(-1).winner);
});

// Tints the line of the rule that has won.
function showWinner(rule) {
	if (!rule || rule.file) return spec.update({ bands: [] });
	const start = spec.index(rule.line, 1);
	spec.update({ bands: [{ start, className: "winner" }] });
	if (document.activeElement.matches("#input, #table")) spec.reveal(start);
}

table.onChoose = (index) => {
	if (!scanned) return;
	choose(index);
	input.select(tokens[index].Start, tokens[index].Start);
	input.reveal(tokens[index].Start);
};
table.onOpen = (index) => {
	if (!scanned) return;
	input.select(tokens[index].Start, tokens[index].End);
	input.area.focus({ preventScroll: true });
};

// The automaton and the Go code, which are made only while their tab shows.

const graph = new Topic("graph", $("#automaton"), (answer) => {
	if (answer.Failure) clearPicture();
	$("#states").textContent = answer.Picture ? count(answer.Picture.States, "state") : "";
	if (missing("automaton", answer)) return;
	$("#automaton .message").textContent = answer.Picture.Reason && `${sentence(answer.Picture.Reason)} Here are its transitions.`;
	showPicture(answer.Picture);
});

const generate = new Topic("go", $("#go"), (answer) => {
	if (missing("go", answer)) return;
	const mostColoured = 300_000; // characters; what lies beyond is tables
	$("#code").replaceChildren(painted(answer.Go, goMarks(answer.Go.slice(0, mostColoured))));
	$("#tab-detail").textContent = count(answer.Go.split("\n").length - 1, "line");
});

function askTab(delay) {
	graph.cancel();
	generate.cancel();
	if (tab === "automaton") graph.ask({ ...aboutSpec(), ...choice($("#subject")), Stage: $("#stages :checked").value }, delay);
	if (tab === "go") generate.ask(aboutSpec(), delay);
}

const tabs = [...document.querySelectorAll("[role=tab]")];

function showTab(button) {
	tab = button.getAttribute("aria-controls");
	for (const t of tabs) {
		Object.assign(t, { ariaSelected: t === button, tabIndex: t === button ? 0 : -1 });
		$(`#${t.getAttribute("aria-controls")}`).hidden = t !== button;
	}
	for (const tool of document.querySelectorAll("[data-for]")) tool.hidden = tool.dataset.for !== tab;
	$("#tab-detail").textContent = "";
	table.choose(current);
	if (doc) askTab();
}

tabs.forEach((button, i) => {
	button.onclick = () => {
		button.focus();
		showTab(button);
	};
	button.onkeydown = (e) => tabs.at({ ArrowLeft: i - 1, ArrowRight: (i + 1) % tabs.length }[e.key] ?? tabs.length)?.click();
});

function expand(on) {
	$("main").classList.toggle("expanded", on);
	$("#expand").textContent = on ? "Shrink" : "Expand";
}

// The open document.

function askAll(delay = 0) {
	check.ask(aboutSpec(), delay);
	askTokens(delay);
	askTab(3 * delay);
}

function showEdited() {
	const edited = Object.keys(doc.edits).length > 0;
	$("#revert").hidden = !edited;
	$("#restore").hidden = !doc.displaced;
	const label = (name, field) => name && (field in doc.edits ? `${name}, edited here and not saved` : name);
	$("#spec-name").textContent = doc.original.Example ? "" : label(doc.original.Name, "Spec");
	$("#input-name").textContent = label(doc.original.InputName, "Input");
}

function showDocument() {
	spec.text = doc.get("Spec");
	input.text = doc.get("Input");
	$("#line-ends").value = doc.get("LineEnds");
	showEdited();
	askAll();
}

function open(chosen) {
	[doc, tokens, current] = [chosen, [], -1];
	document.title = `${doc.original.Name.replace(/.*[\\/]/, "")} · fagen playground`;
	for (const emptied of ["#start", "#subject", "#code", "#why", "#token-count"]) $(emptied).replaceChildren();
	$("#start-label").hidden = true;
	clearPicture();
	table.show([], false);
	for (const editor of [spec, input]) {
		editor.text = "";
		editor.update({ marks: [], notes: [], bands: [] });
	}
	showDocument();
	for (const view of document.querySelectorAll(".editor")) view.scrollTo(0, 0);
}

function edit(changes) {
	doc.edit(changes);
	showEdited();
}

spec.onEdit = () => {
	typing = true;
	edit({ Spec: spec.text });
	askAll(typingPause);
};
input.onEdit = $("#line-ends").onchange = () => {
	edit({ Input: input.text, LineEnds: $("#line-ends").value });
	askTokens(typingPause);
};
input.onMove = () => {
	if (scanned && tokenAtCaret() !== current) choose(tokenAtCaret());
};
$("#revert").onclick = () => {
	doc.discard("Spec", "Input", "LineEnds");
	showDocument();
	$("#restore").focus();
};
$("#restore").onclick = () => {
	doc.restore();
	showDocument();
	$("#revert").focus();
};
$("#start").onchange = () => askTokens();
$("#notes").onchange = showDiagnostics;
$("#skipped").onchange = () => {
	table.show(tokens, $("#skipped").checked);
	table.choose(current);
};
$("#subject").onchange = $("#stages").onchange = () => {
	clearPicture();
	askTab();
};
$("#expand").onclick = () => expand(!$("main").classList.contains("expanded"));
for (const covered of [$("#spec-pane"), $("#input-pane")]) covered.addEventListener("focusin", () => expand(false));
$("#copy").onclick = async () => {
	$("#copy").textContent = await navigator.clipboard.writeText($("#code").textContent).then(() => "Copied", () => "Not allowed");
	setTimeout(() => ($("#copy").textContent = "Copy"), 1500);
};
document.addEventListener("keydown", (e) => {
	if (e.key === "F8") goTo(placed().find((d) => d.start > spec.caret) ?? placed()[0] ?? {});
});

// The theme is the system's until the button changes it.
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
const root = document.documentElement;
const otherTheme = () => ((root.style.colorScheme || (systemIsDark.matches ? "dark" : "light")) === "dark" ? "Light" : "Dark");
const labelTheme = () => ($("#theme").textContent = otherTheme());
systemIsDark.onchange = labelTheme;
$("#theme").onclick = () => {
	root.style.colorScheme = otherTheme().toLowerCase();
	labelTheme();
};
labelTheme();

// The modifiers of an access key are the browser's choice.
const modifiers = /Mac/.test(navigator.userAgent) ? "Ctrl+Option" : /Firefox/.test(navigator.userAgent) ? "Alt+Shift" : "Alt";
for (const key of document.querySelectorAll(".access")) key.textContent = modifiers;

showTab(tabs[0]);
offerDocuments({
	open,
	changed: (named) => named === doc && showDocument(),
	trouble: (problem) => {
		if ($("#notice").textContent !== problem) $("#notice").textContent = problem;
	},
});
