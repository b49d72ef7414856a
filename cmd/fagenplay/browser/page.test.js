// Tests the page in headless Chromium. .ci/playground runs this file, with
// FAGENPLAY and CHROMIUM naming the two programs.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, describe, it } from "node:test";
import { chromium } from "playwright-core";

const { FAGENPLAY, CHROMIUM, SCREENSHOTS } = process.env;
assert.ok(FAGENPLAY && CHROMIUM, "run .ci/playground");

const words = "_ = `\\s+`\nkeywords { if }\nName = `\\pL+`\nSize = n:`\\d+` unit:`[kM]`?\n";
let browser;

// Starts fagenplay on files, which maps names to texts, and calls use with its page.
// No page may raise an error, break its content policy or load anything from elsewhere.
async function withPage({ files = {}, args = Object.keys(files).slice(0, 2), env, ...options }, use) {
	const dir = mkdtempSync(join(tmpdir(), "fagenplay"));
	const write = (name, text) => writeFileSync(join(dir, name), text);
	for (const [name, text] of Object.entries(files)) write(name, text);
	const server = spawn(FAGENPLAY, args, { cwd: dir, env, stdio: ["ignore", "pipe", "inherit"] });
	const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, ...options });
	try {
		const [greeting] = await once(server.stdout, "data", { signal: AbortSignal.timeout(30_000) });
		const [url] = String(greeting).match(/http\S+/);
		const faults = [];
		page.on("pageerror", (error) => faults.push(error.stack));
		page.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
		page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
		await page.goto(url);
		await page.waitForFunction(() => document.querySelector("#summary").textContent);
		await idle(page);
		await use(page, { dir, write, server });
		assert.deepEqual(faults, []);
	} finally {
		await page.close();
		server.kill();
		rmSync(dir, { recursive: true });
	}
}

const withWords = (input, use, options) => withPage({ files: { "words.fagen": words, "input.txt": input }, ...options }, use);
const idle = (page) => page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
const sees = (page, selector, text) => page.locator(selector, { hasText: text }).first().waitFor();
const focused = (page) => page.evaluate(() => document.activeElement.id);

async function texts(page, selector) {
	await idle(page);
	return page.locator(selector).allTextContents();
}

const column = (page, n) => texts(page, `#rows > * > :nth-child(${n})`);

// Playwright's keyboard does not send the event that access keys respond to.
async function accessKey(page, text) {
	const session = await page.context().newCDPSession(page);
	await session.send("Input.dispatchKeyEvent", { type: "char", modifiers: process.platform === "darwin" ? 3 : 1, text, unmodifiedText: text });
}

async function press(page, ...keys) {
	for (const key of keys) await page.keyboard.press(key);
}

// Checks that an editor's coloured copy has the text of its text area, in the same place.
async function assertAligned(page, id) {
	const [area, copy] = await page.locator(id).evaluate((area) => {
		const lines = [...area.previousElementSibling.cloneNode(true).children];
		for (const line of lines) line.querySelector(".remark")?.remove();
		area.style.height = 0;
		const height = area.scrollHeight;
		area.style.height = "";
		return [[area.value, height], [lines.map((line) => line.textContent).join("\n"), area.previousElementSibling.offsetHeight]];
	});
	assert.deepEqual(copy, area);
}

describe("the playground", () => {
	before(async () => {
		const args = ["gpu", "quic", "background-networking", "component-update", "sync"].map((feature) => `--disable-${feature}`);
		browser = await chromium.launch({ executablePath: CHROMIUM, args, chromiumSandbox: process.getuid?.() !== 0 });
	});
	after(() => browser.close());

	it("opens with an example, and offers the others", () =>
		withPage({}, async (page) => {
			await sees(page, "#why", "wins");
			const names = await page.locator("#documents option").evaluateAll((options) => options.map((o) => o.value));
			assert.ok(names.length >= 10);
			for (const name of names) {
				await page.selectOption("#documents", name);
				assert.notDeepEqual(await column(page, 2), [], name);
				assert.deepEqual(await texts(page, "#diagnostics .error"), [], name);
				await assertAligned(page, "#spec");
				await assertAligned(page, "#input");
			}
		}));

	it("colours, lists and explains the tokens as one types", () =>
		withWords("", async (page) => {
			await page.locator("#input").pressSequentially("𝒳 if\n12k ?");
			assert.deepEqual(await texts(page, "#input-pane .token"), ["𝒳", "if", "12k", "?"]);
			assert.deepEqual(await column(page, 1), ["1:1", "1:3", "2:1", "2:5"]);
			assert.deepEqual(await column(page, 2), ["Name", "If", "Size", "Invalid"]);
			assert.deepEqual(await column(page, 5), ["", "", 'n:"12" unit:"k"', ""]);
			assert.deepEqual(await texts(page, "#input-pane .remark"), ["unexpected character '?'"]);
			const colours = await page.locator("#input-pane .token").evaluateAll((all) => all.map((e) => getComputedStyle(e).color));
			assert.equal(new Set(colours).size, 4);

			await press(page, "ArrowUp", "End");
			await sees(page, "#why", "If (line 2) wins the tie with Name (line 3)");
			assert.deepEqual(await texts(page, "#spec-pane .winner"), ["keywords { if }"]);
			await page.check("#skipped");
			assert.equal((await column(page, 2)).length, 7);
		}));

	it("shows diagnostics at their lines, and recovers", () =>
		withWords("a +", async (page) => {
			await page.focus("#spec");
			await press(page, "Control+End");
			await page.keyboard.type('Plus = "𝒳" plus');
			assert.deepEqual(await texts(page, "#spec-pane pre > :nth-child(5) :is(.flagged, .remark)"), ["plus", "unknown name plus"]);
			await sees(page, "#diagnostics", "5:12");
			await sees(page, "#tokens .message", "without errors");
			await press(page, "Control+Home", "F8", "Shift+End");
			await page.keyboard.type('| "+"');
			assert.deepEqual(await column(page, 2), ["Name", "Plus"]);
			assert.deepEqual(await texts(page, "#summary, #tokens .message"), ["No problems", ""]);
			await assertAligned(page, "#spec");
		}));

	it("knows modes, the previous token and the end of the input", () => {
		const spec = 'option trivia Space\nSpace = " "\nName = `[a-z]+` ("-" tail:`[0-9]`)?\nOpen = "<" -> push tag\n' +
			'after Name {\n\tDiv = "/"\n\tSemi = eof\n} else {\n\tSlash = "/"\n}\nmode tag {\n\tClose = ">" -> pop\n}\n';
		return withPage({ files: { "a.fagen": spec, "input.txt": "/a /<>b-1" } }, async (page) => {
			assert.deepEqual(await column(page, 2), ["Slash", "Name", "Space", "Div", "Open", "Close", "Name", "Semi"]);
			assert.deepEqual((await column(page, 4)).slice(4, 7), ["main", "tag", "main"]);
			assert.equal((await column(page, 5))[6], 'tail:"1"');
			await page.click("#token-3");
			await sees(page, "#why", "Div (line 6)");
			await page.click("#token-7");
			await sees(page, "#why", "Semi (line 7)");
			await page.click("#automaton-tab");
			await sees(page, "#picture", "Div");
			await sees(page, "#picture", "Slash");
			await page.click("#tokens-tab");
			await page.fill("#input", ">");
			await page.selectOption("#start", "Modes tag");
			assert.deepEqual(await column(page, 2), ["Close"]);
		});
	});

	it("draws each stage, and shows the Go code", () =>
		withWords("", async (page) => {
			await page.click("#automaton-tab");
			await sees(page, "#picture .accepts", "If");
			await page.selectOption("#subject", "Rules Size");
			assert.deepEqual(await texts(page, "#states"), ["3 states"]);
			await page.check("[value=dfa]");
			await sees(page, "#picture .node", "{");
			await page.check("[value=nfa]");
			await sees(page, "#picture .edge", "ε");
			const width = async () => (await page.locator("#picture svg").boundingBox()).width;
			const fitted = await width();
			await page.click("#zoom-in");
			assert.ok((await width()) > fitted);
			await page.click("#go-tab");
			await sees(page, "#code", "package lexer");
			await page.fill("#spec", 'Renamed = "a"');
			await sees(page, "#code", "Renamed");
		}));

	it("works without Graphviz", () =>
		withWords("if", async (page) => {
			assert.deepEqual(await column(page, 2), ["If"]);
			await page.click("#automaton-tab");
			await sees(page, "#automaton .message", "Graphviz");
			await sees(page, "#picture pre", "Size");
		}, { env: { PATH: "" } }));

	it("keeps markup as text", () => {
		const markup = "<b id=injected>&lt;</b>";
		const spec = `// ${markup}\nInvalid = tag:"${markup}" -> error "${markup}"\nAny = \`[<>&b/]\`\nWarned = "[a-z]+${markup}"\n`;
		return withPage({ files: { "a.fagen": spec, "input.txt": markup } }, async (page) => {
			for (const place of ["#spec-pane pre", "#input-pane .token", "#input-pane .remark", "#rows", "#why"]) await sees(page, place, markup);
			await page.click("#go-tab");
			await sees(page, "#code", markup);
			await page.click("#automaton-tab");
			await sees(page, "#picture .edge", "<");
			await page.fill("#spec", `${spec}include "${markup}"`);
			await sees(page, "#diagnostics", markup);
			assert.equal(await page.locator("#injected").count(), 0);
		});
	});

	it("follows the files, loses no edit and writes nothing", () => {
		const files = { "a.fagen": 'include "lib.fagen"\n', "input.txt": "a", "lib.fagen": 'First = "a"' };
		return withPage({ files }, async (page, { dir, write }) => {
			write("lib.fagen", "Second = `[ab]`");
			await sees(page, "#rows", "Second");
			await page.fill("#spec", "Mine = `[ab]`");
			write("input.txt", "b");
			await sees(page, "#rows", 'Mine"b"');
			write("a.fagen", "Theirs = `[ab]`");
			await sees(page, "#rows", "Theirs");
			await page.click("#restore");
			await sees(page, "#rows", "Mine");
			await page.reload();
			await sees(page, "#rows", "Mine");
			await page.click("#revert");
			await sees(page, "#rows", "Theirs");
			assert.equal(readFileSync(join(dir, "a.fagen"), "utf8"), "Theirs = `[ab]`");
			assert.deepEqual(readdirSync(dir).sort(), Object.keys(files));
			rmSync(join(dir, "input.txt"));
			await sees(page, "#notice", "input.txt");
			write("input.txt", "aa");
			await sees(page, "#token-count", "2");
			assert.deepEqual(await texts(page, "#notice"), [""]);
		});
	});

	it("scans the bytes of a file as they are", () =>
		withWords(Buffer.from("a\r\n\xFFif", "latin1"), async (page) => {
			await page.check("#skipped");
			assert.deepEqual(await column(page, 3), ['"a"', '"\\r\\n"', '"\\xff"', '"if"']);
			assert.deepEqual(await texts(page, "#input-pane .token"), ["a", "\uFFFD", "if"]);
			await page.fill("#input", "b\n");
			assert.deepEqual(await column(page, 3), ['"b"', '"\\r\\n"']);
			await page.selectOption("#line-ends", "LF");
			assert.deepEqual(await column(page, 3), ['"b"', '"\\n"']);
		}));

	it("lets a newer edit win over a spec that explodes", () =>
		withWords("a", async (page) => {
			const asked = page.waitForRequest("**/ask/scan");
			await page.fill("#spec", "A = `[01]*1[01]{30}`");
			await asked;
			await page.fill("#spec", 'Calm = "a"');
			assert.deepEqual(await column(page, 2), ["Calm"]);
		}, { args: ["words.fagen", "input.txt", "--max-states=1000000000", "--timeout=1h"] }));

	it("takes the largest input, and says when a limit is passed or the server has gone", () =>
		withWords("if 12k abc\n".repeat(5957), async (page, { server }) => {
			await sees(page, "#token-count", "17,871");
			await page.focus("#table");
			await press(page, "End");
			await sees(page, "#why", "at 5957:8");
			assert.ok((await column(page, 1)).length < 100);
			await page.fill("#input", "a".repeat(65537));
			await sees(page, "#tokens .message", "limit is 65536");
			server.kill();
			await sees(page, "#notice", "does not answer");
		}));

	it("works from the keyboard", () =>
		withWords("if abc", async (page) => {
			await accessKey(page, "s");
			await press(page, "Control+End", "Tab", "Enter");
			assert.equal(await page.inputValue("#spec"), `${words}\t\n\t`);
			await press(page, "Escape", "Tab");
			assert.notEqual(await focused(page), "spec");
			await idle(page);
			await accessKey(page, "t");
			await press(page, "Tab", "Tab", "Tab");
			assert.equal(await focused(page), "table");
			await press(page, "ArrowDown");
			await sees(page, "#why h3", "Name");
			await press(page, "Enter", "1");
			assert.equal(await page.inputValue("#input"), "if 1");
			await accessKey(page, "t");
			await press(page, "ArrowRight");
			await sees(page, "#picture", "Size");
			await accessKey(page, "g");
			await sees(page, "#code", "package lexer");
			await accessKey(page, "x");
			const left = async () => (await page.locator("#result-pane").boundingBox()).x;
			assert.ok((await left()) < 50);
			await accessKey(page, "s");
			assert.ok((await left()) > 500);
			await accessKey(page, "k");
			await sees(page, "#keys", "Leave an editor");
		}));

	for (const [colorScheme, width, height] of [["light", 1366, 768], ["dark", 1366, 768], ["light", 1440, 900], ["dark", 1440, 900]]) {
		it(`fits ${width}x${height} in ${colorScheme}`, () =>
			withPage({ colorScheme, viewport: { width, height } }, async (page) => {
				const isDark = () => page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor.match(/\d+/)[0] < 128);
				assert.equal(await isDark(), colorScheme === "dark");
				for (const tab of ["tokens", "automaton", "go"]) {
					await page.click(`#${tab}-tab`);
					await idle(page);
					assert.deepEqual(await page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]), [width, height]);
					if (SCREENSHOTS) await page.screenshot({ path: join(SCREENSHOTS, `${tab}-${colorScheme}-${width}.png`) });
				}
				await page.click("#theme");
				assert.equal(await isDark(), colorScheme !== "dark");
			}));
	}
});
