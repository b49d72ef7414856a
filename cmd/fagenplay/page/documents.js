// The named files and the examples, with the user's edits to them.

import { $, element } from "./dom.js";
import { request } from "./server.js";

const pollInterval = 500; // milliseconds

// A Document is an original from the server, and edits that hide some of its fields.
// The edits last as long as the browser's tab.
class Document {
	displaced = null; // the edits that a change on disk has replaced

	constructor(original) {
		this.original = original;
		this.key = `${original.Example}:${original.Name}`;
		const saved = JSON.parse(sessionStorage.getItem(this.key));
		this.edits = saved?.edits ?? {};
		this.displaced = saved?.displaced ?? null;
		if (saved) this.#displace(saved.original);
	}

	get(field) {
		return this.edits[field] ?? this.#unedited(field);
	}

	#unedited(field) {
		if (field === "LineEnds") return atob(this.original.Exact ?? "").includes("\r\n") ? "CRLF" : "LF";
		return this.original[field];
	}

	edit(changes) {
		this.edits = Object.fromEntries(Object.entries({ ...this.edits, ...changes }).filter(([field, value]) => value !== this.#unedited(field)));
		try {
			sessionStorage.setItem(this.key, JSON.stringify(this));
		} catch {
			sessionStorage.removeItem(this.key); // a text far past the limits does not outlast a reload
		}
	}

	// Drops the edits to these fields, in a way that restore undoes.
	discard(...fields) {
		for (const field of fields.filter((f) => f in this.edits)) {
			this.displaced = { ...this.displaced, [field]: this.edits[field] };
			delete this.edits[field];
		}
		this.edit({});
	}

	// Brings back the displaced edits, which in turn displace any newer ones.
	restore() {
		const edits = this.displaced;
		this.displaced = null;
		this.discard(...Object.keys(edits));
		this.edit(edits);
	}

	// Takes a newer original. A file that has changed on disk wins over the edits to it.
	follow(original) {
		const old = this.original;
		this.original = original;
		this.#displace(old);
	}

	#displace(old) {
		if (old.Spec !== this.original.Spec) this.discard("Spec");
		if (old.Exact !== this.original.Exact) this.discard("Input", "LineEnds");
	}

	// The bytes to scan, in base64. Until the input is edited they are the file's own.
	get bytes() {
		if (!("Input" in this.edits || "LineEnds" in this.edits)) return this.original.Exact;
		const text = this.get("Input").replaceAll("\n", this.get("LineEnds") === "CRLF" ? "\r\n" : "\n");
		return btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(""));
	}
}

// Fills the menu, and calls open with the first document and with each that is chosen
// later. It calls changed with the named files when they have changed on disk, and
// trouble with why they cannot be read, or with "".
export async function offerDocuments({ open, changed, trouble }) {
	const menu = $("#documents");
	const examples = await request("examples");
	if (examples.Failure) return trouble(examples.Failure);
	const option = (original, label) => Object.assign(new Option(label, original.Name), { doc: new Document(original) });
	const group = (label, ...options) => Object.assign(element("optgroup", "", ...options), { label });
	menu.append(group("Examples", ...examples.map((e) => option(e, e.Name.replace(/^(.*)\/\1\./, "$1.")))));
	menu.onchange = () => {
		sessionStorage.setItem("opened", menu.selectedOptions[0].doc.key);
		open(menu.selectedOptions[0].doc);
	};
	const choose = (...keys) => {
		const found = keys.map((key) => [...menu.options].find((o) => o.doc.key === key)).find(Boolean) ?? menu.options[0];
		found.selected = true;
		open(found.doc);
	};

	let named;
	for (let first = true; ; first = false) {
		const files = await request("files");
		trouble(files?.Failure ?? "");
		const isRead = files && !files.Failure;
		if (isRead && files.Name !== named?.doc.original.Name) {
			named?.parentNode.remove();
			named = option(files, files.Name);
			menu.prepend(group("On disk", named));
			choose(first && sessionStorage.getItem("opened"), named.doc.key);
		} else if (isRead && JSON.stringify(files) !== JSON.stringify(named.doc.original)) {
			named.doc.follow(files);
			changed(named.doc);
		} else if (first) {
			choose(sessionStorage.getItem("opened"), "true:interp/interp.fagen");
		}
		if (!files) return;
		do await new Promise((resolve) => setTimeout(resolve, pollInterval));
		while (document.hidden);
	}
}
