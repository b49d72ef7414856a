// The table of tokens, and the explanation beside it.

import { chip } from "./colours.js";
import { $, count, element } from "./dom.js";

const rowHeight = 26; // as in style.css

// A Table has elements only for the rows in view, so that it can have any number.
export class Table {
	onChoose = () => {};
	onOpen = () => {};

	#view = $("#table");
	#body = $("#rows");
	#tokens = [];
	#listed = []; // the index in tokens of each row
	#current = -1; // likewise

	constructor() {
		const view = this.#view;
		view.addEventListener("scroll", () => this.#render());
		new ResizeObserver(() => this.#render()).observe(view);
		this.#body.addEventListener("mousedown", (e) => {
			const row = e.target.closest("[role=row]");
			if (row) this.onChoose(Number(row.dataset.index));
		});
		view.addEventListener("keydown", (e) => {
			if (e.key === "Enter" && this.#current >= 0) {
				e.preventDefault();
				return this.onOpen(this.#current);
			}
			const page = Math.floor(view.clientHeight / rowHeight) - 2;
			const step = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity }[e.key];
			if (!step || !this.#listed.length) return;
			e.preventDefault();
			const between = step < 0 && !this.#listed.includes(this.#current); // the current token is skipped text
			this.onChoose(this.#listed[Math.max(Math.min(this.#row + between + step, this.#listed.length - 1), 0)]);
		});
	}

	// The row of the current token, or else of the last one before it.
	get #row() {
		return this.#listed.findLastIndex((i) => i <= this.#current);
	}

	show(tokens, withSkipped) {
		this.#tokens = tokens;
		this.#listed = [...tokens.keys()].filter((i) => withSkipped || tokens[i].Kind);
		this.#body.style.height = `${this.#listed.length * rowHeight}px`;
		this.#view.ariaRowCount = this.#listed.length + 1;
		this.#view.classList.toggle("with-modes", tokens.some((t) => t.Mode !== "main"));
		this.#view.classList.toggle("with-parts", tokens.some((t) => t.Parts));
		const widest = (field) => tokens.reduce((most, t) => Math.max(most, field(t).length), 4);
		this.#view.style.setProperty("--at", widest((t) => `${t.Line}:${t.Column}`));
		this.#view.style.setProperty("--kind", widest((t) => t.Kind || "skipped"));
		this.#view.style.setProperty("--text", widest((t) => t.Text));
		this.#view.style.setProperty("--mode", widest((t) => t.Mode));
		this.#render();
	}

	choose(index) {
		this.#current = index;
		const [view, top] = [this.#view, this.#row * rowHeight];
		view.scrollTop = Math.min(Math.max(view.scrollTop, top + 3 * rowHeight - view.clientHeight), top - rowHeight);
		this.#render();
	}

	#render() {
		const first = Math.max(Math.floor(this.#view.scrollTop / rowHeight) - 10, 0);
		const rows = this.#listed.slice(first, first + this.#view.clientHeight / rowHeight + 20).map((index, i) => {
			const t = this.#tokens[index];
			const parts = (t.Parts ?? []).map((p) => `${p.name}:${p.text}`).join(" ");
			const cells = [
				cell("at", `${t.Line}:${t.Column}`, `byte offset ${t.Offset}`),
				cell("", chip(t.Kind), t.Kind),
				cell("", t.Text.slice(0, 200), t.Text),
				cell("mode", t.Mode, t.Mode),
				cell("parts", parts, parts),
			];
			const row = element("div", "", ...cells);
			Object.assign(row, { id: `token-${index}`, role: "row", ariaRowIndex: first + i + 2, ariaSelected: index === this.#current });
			row.dataset.index = index;
			return row;
		});
		this.#body.style.paddingTop = `${first * rowHeight}px`;
		this.#body.replaceChildren(...rows);
		this.#view.setAttribute("aria-activedescendant", `token-${this.#current}`);
	}
}

const cell = (className, content, title) => Object.assign(element("span", className, content), { role: "gridcell", title: title.slice(0, 1000) });

const mostSearches = 20;
const mostSteps = 40;
const mostNames = 6;

// Returns items mapped by render. Of more than most, those in the middle are only counted.
function abridged(items, most, render, gap) {
	if (items.length <= most + 1) return items.map(render);
	return [...items.slice(0, most / 2).map(render), gap(items.length - most), ...items.slice(-most / 2).map(render)];
}

const names = (list) => list.slice(0, mostNames).join(", ") + (list.length > mostNames ? ` and ${list.length - mostNames} more` : "");

// Returns the elements that explain a token, given the searches that have led to it.
export function explanation(token, searches) {
	const place = `at ${token.Line}:${token.Column}, byte ${token.Offset}`;
	return [
		element("h3", "", "Why ", chip(token.Kind), element("span", "detail", place)),
		...abridged(searches, mostSearches, (s) => search(s, searches.length > 1), (n) => element("p", "detail", `… ${n.toLocaleString("en")} more searches …`)),
	];
}

function search(s, withHeading) {
	const gap = (n) => element("tr", "", element("td", "", "…"), element("td", "detail", count(n, "more step")));
	const head = element("tr", "", ...["Read", "Alive", "Accepts"].map((title) => element("th", "", title)));
	return element(
		"article",
		"",
		withHeading && element("h4", "", element("code", "", s.text.slice(0, 60)), ` in mode ${s.mode}`),
		element("ul", "", ...s.verdict.map((line) => element("li", "", line)), s.problem && element("li", "error", s.problem_at && `at ${s.problem_at}: `, s.problem)),
		s.steps.length && element("table", "", head, ...abridged(s.steps, mostSteps, step, gap)),
	);
}

function step({ text, alive, ruled_out, accept }) {
	return element(
		"tr",
		alive.length ? "" : "dead",
		element("td", "", element("code", "", text.length > 40 ? `${text.slice(0, 36)}…` : text)),
		element("td", "", alive.length ? names([...new Set(alive)]) : "no rule can continue", ruled_out && `; what follows rules out ${names(ruled_out)}`),
		element("td", "", accept && chip(accept)),
	);
}
