// Checks the package that vsce has made, once .ci/editors has unpacked it.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { isBuiltin } = require("node:module");
const path = require("node:path");
const { test } = require("node:test");

const read = (file) => fs.readFileSync(path.join(__dirname, "dist/unpacked/extension", file), "utf8");
const manifest = JSON.parse(read("package.json"));

test("the package names itself, and has the files that its manifest names", () => {
	assert.match(read("../extension.vsixmanifest"), new RegExp(`Id="${manifest.name}" Version="${manifest.version}"`));
	assert.equal(JSON.parse(read(manifest.contributes.grammars[0].path)).scopeName, "source.fagen");
	assert.equal(JSON.parse(read(manifest.contributes.languages[0].configuration)).comments.lineComment, "//");
});

test("the extension needs no module that the editor lacks", () => {
	const required = [...read(manifest.main).matchAll(/\brequire\("([^"]+)"\)/g)].map(([, name]) => name);
	assert.deepEqual([...new Set(required.filter((name) => !isBuiltin(name)))], ["vscode"]);
});
