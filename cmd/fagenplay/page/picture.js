// The picture of an automaton.

import { hue } from "./colours.js";
import { $, element } from "./dom.js";

const view = $("#picture");
const smallestReadable = 0.7;
let scale = 0; // that the user has chosen, or 0

// Shows a picture from the server. Graphviz has escaped the spec's texts in it.
export function showPicture({ SVG, Table }) {
	$("#zoom").hidden = !SVG;
	if (!SVG) return view.replaceChildren(element("pre", "", Table));
	const svg = new DOMParser().parseFromString(SVG, "image/svg+xml").documentElement;
	const start = [...svg.querySelectorAll(".edge")].find((edge) => edge.querySelector("title").textContent.startsWith("start"));
	for (const title of svg.querySelectorAll("title")) title.remove();
	for (const node of svg.querySelectorAll(".node")) {
		const accepts = node.querySelectorAll("path").length > 1; // it has two outlines
		const rule = node.querySelector("text:nth-of-type(2)")?.textContent.split(/[ ,]/)[0];
		if (accepts) node.classList.add("accepts", hue(rule));
	}
	const isNew = !view.querySelector("svg");
	view.replaceChildren(svg);
	resize();
	if (isNew) view.scrollTo(0, start ? middle(start) - middle(view) : 0);
}

function middle(e) {
	const { top, height } = e.getBoundingClientRect();
	return top + height / 2;
}

export function clearPicture() {
	scale = 0;
	view.replaceChildren();
}

function fitting() {
	const { width, height } = view.querySelector("svg")?.viewBox.baseVal ?? {};
	return Math.min((view.offsetWidth - 40) / width, (view.offsetHeight - 40) / height, 1.3);
}

const current = () => scale || Math.max(fitting(), smallestReadable);

function resize() {
	const svg = view.querySelector("svg");
	if (!svg) return;
	svg.style.width = `${svg.viewBox.baseVal.width * current()}px`;
	svg.style.height = `${svg.viewBox.baseVal.height * current()}px`;
}

// Changes the scale, and keeps the middle of the view where it is.
function zoom(to) {
	const x = (view.scrollLeft + view.clientWidth / 2) / view.scrollWidth;
	const y = (view.scrollTop + view.clientHeight / 2) / view.scrollHeight;
	scale = Math.min(Math.max(to, Math.min(fitting(), 0.2)), 4);
	resize();
	view.scrollTo(x * view.scrollWidth - view.clientWidth / 2, y * view.scrollHeight - view.clientHeight / 2);
}

$("#zoom-in").onclick = () => zoom(current() * 1.25);
$("#zoom-out").onclick = () => zoom(current() / 1.25);
$("#zoom-fit").onclick = () => zoom(fitting());
new ResizeObserver(resize).observe(view, { box: "border-box" });

view.onpointermove = (e) => {
	if (e.buttons === 1 && e.pointerType === "mouse" && e.target.closest("svg")) view.scrollBy(-e.movementX, -e.movementY);
};
