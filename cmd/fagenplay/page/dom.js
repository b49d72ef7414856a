// Small helpers for the other modules.

export const $ = (selector) => document.querySelector(selector);

// Returns a new element. A child that is a string becomes text and never markup,
// and one that is empty, false or undefined is left out.
export function element(tag, className, ...children) {
	const e = document.createElement(tag);
	if (className) e.className = className;
	e.append(...children.filter(Boolean));
	return e;
}

// Returns a copy of text with a capital first letter and a full stop.
export const sentence = (text) => text && text[0].toUpperCase() + text.slice(1) + (/[.?]$/.test(text) ? "" : ".");

export const count = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
