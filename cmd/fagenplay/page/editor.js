import { painted } from "./colours.js";
import { element } from "./dom.js";

// An Editor is a transparent text area over a coloured copy of its text. The browser
// does all the editing, so undo, selection and input methods work as everywhere.
export class Editor {
	onEdit = () => {};
	onMove = () => {};

	#copy;
	#lines = []; // what each line of the copy shows
	#text = "";
	#marks = [];
	#notes = [];
	#bands = [];
	#highlight;
	#caret = 0;

	// An editor for code is given highlight, which returns the marks of a text, and
	// its new lines keep their indentation. For any other, update sets the marks.
	constructor(area, highlight) {
		this.area = area;
		this.#copy = area.previousElementSibling;
		this.#highlight = highlight;
		area.addEventListener("input", () => {
			this.#follow();
			area.scrollTo(0, 0); // the copy has grown, and it is their parent that scrolls
			this.onEdit();
		});
		document.addEventListener("selectionchange", () => {
			if (document.activeElement !== area || this.caret === this.#caret) return;
			this.#caret = this.caret;
			this.onMove();
		});
		let escaped = false;
		area.addEventListener("keydown", (e) => {
			if (e.key === "Tab" && !escaped && !e.shiftKey && !e.ctrlKey && !e.altKey && !e.metaKey) {
				e.preventDefault();
				if (!this.#selection.includes("\n")) document.execCommand("insertText", false, "\t"); // which can be undone
			}
			if (e.key === "Enter" && !e.isComposing && highlight) {
				e.preventDefault();
				const before = this.text.slice(0, this.caret);
				document.execCommand("insertText", false, `\n${before.slice(before.lastIndexOf("\n") + 1).match(/^[ \t]*/)[0]}`);
				this.reveal(this.caret);
			}
			escaped = e.key === "Escape";
		});
	}

	get #selection() {
		return this.text.slice(this.area.selectionStart, this.area.selectionEnd);
	}

	get caret() {
		return this.area.selectionStart;
	}

	get text() {
		return this.area.value;
	}

	set text(text) {
		if (text === this.text) return;
		const caret = this.caret;
		this.area.value = text;
		this.select(caret, caret);
		this.#follow();
	}

	// Returns the index of a line and column, which count from 1 and in characters.
	index(line, column) {
		const { start, text } = this.#lines[line - 1] ?? { start: this.text.length, text: "" };
		return start + [...text.slice(0, 2 * column)].slice(0, column - 1).join("").length;
	}

	// Moves the selection without calling onMove.
	select(start, end) {
		this.area.setSelectionRange(start, end);
		this.#caret = this.caret;
	}

	// Scrolls no further than it takes to show the line of index, or the current token if it is there.
	reveal(index) {
		const line = this.#copy.children[this.#lines.findLastIndex((l) => l.start <= index)];
		if (!line) return;
		const view = this.area.closest(".editor"); // scrollIntoView would move the window too
		const [inner, outer] = [line.querySelector(".current") ?? line, view].map((e) => e.getBoundingClientRect());
		const margin = 24;
		if (inner.height < outer.height) view.scrollTop += Math.min(Math.max(inner.bottom + margin - outer.bottom, 0), inner.top - margin - outer.top);
	}

	// Replaces the marks, the notes or the bands. A note is {start, className, message},
	// and applies to the line that holds start. A band is a note without a message.
	update({ marks = this.#marks, notes = this.#notes, bands = this.#bands } = {}) {
		this.#marks = this.#highlight?.(this.#text) ?? marks;
		this.#notes = notes;
		this.#bands = bands;
		this.#render();
	}

	// Moves the marks and notes along with an edit, for the time until new ones come.
	#follow() {
		const [old, text] = [this.#text, this.text];
		const [start, tail] = common(old, text);
		const move = (i) => (i < start ? i : Math.max(i + text.length - old.length, text.length - tail));
		const moved = (m) => ({ ...m, start: move(m.start), end: m.end <= start ? m.end : move(m.end) });
		this.#text = text;
		this.update({ marks: this.#marks.map(moved), notes: this.#notes.map(moved), bands: this.#bands.map(moved) });
	}

	// Rebuilds the lines that have changed.
	#render() {
		const lines = this.#split();
		const [old, rows] = [this.#lines, [...this.#copy.children]];
		const [head, tail] = common(old.map((l) => l.key), lines.map((l) => l.key));
		const next = rows[old.length - tail] ?? null;
		for (let i = head; i < Math.max(old.length, lines.length) - tail; i++) {
			if (i >= lines.length - tail) rows[i].remove();
			else if (i >= old.length - tail) this.#copy.insertBefore(row(lines[i]), next);
			else if (old[i].key !== lines[i].key) rows[i].replaceWith(row(lines[i]));
		}
		this.#lines = lines;
	}

	// Returns the lines of the text, each with its share of the marks and notes.
	#split() {
		const notes = [...this.#notes, ...this.#bands].sort((a, b) => a.start - b.start);
		let [start, m, n] = [0, 0, 0];
		return this.#text.split("\n").map((text) => {
			const [line, end] = [{ start, text, marks: [], notes: [] }, start + text.length];
			for (; m < this.#marks.length && this.#marks[m].start <= end; m++) {
				const mark = this.#marks[m];
				const share = { start: Math.max(mark.start - start, 0), end: Math.min(mark.end, end) - start, className: mark.className };
				if (share.start < share.end || mark.start === mark.end || mark.start === end) line.marks.push(share);
				if (mark.end > end + 1) break;
			}
			for (; n < notes.length && notes[n].start <= end; n++) {
				line.notes.push({ className: notes[n].className, message: notes[n].message, start: notes[n].start - start });
			}
			line.key = JSON.stringify([text, line.marks, line.notes]);
			start = end + 1;
			return line;
		});
	}
}

// Returns how many items a and b share at the start, and how many more at the end.
function common(a, b) {
	const most = Math.min(a.length, b.length);
	let [head, tail] = [0, 0];
	while (head < most && a[head] === b[head]) head++;
	while (head + tail < most && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
	return [head, tail];
}

// Returns a line of the copy. Of its notes, the gravest shows its message, and
// underlines the rest of the mark that it points into.
function row({ text, marks, notes }) {
	const note = ["error", "warning", "note"].map((name) => notes.find((n) => n.className === name)).find(Boolean);
	const flag = (m) => {
		if (!(m.start <= note?.start && note.start < m.end)) return m;
		const rest = { ...m, start: note.start, className: `${m.className} flagged` };
		return m.start < note.start ? [{ ...m, end: note.start }, rest] : rest;
	};
	const line = element("div", (note ?? notes[0])?.className, painted(text, marks.flatMap(flag)));
	if (note) line.append(element("span", "remark", note.message));
	return line;
}
