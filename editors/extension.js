// Starts fagenls for Visual Studio Code, and again whenever its setting changes.
const { execFile } = require("node:child_process");
const path = require("node:path");
const { promisify } = require("node:util");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const install = "go install github.com/fagen/fagen/cmd/fagenls@latest";

let client;

// goBin returns the folder that go install writes to, which is often not in the PATH.
async function goBin() {
	const { stdout } = await promisify(execFile)("go", ["env", "GOBIN", "GOPATH"], { cwd: __dirname });
	const [bin, paths] = stdout.split(/\r?\n/);
	return bin || path.join(paths.split(path.delimiter)[0], "bin");
}

// findServer returns the default command, or nothing if it is not installed.
async function findServer() {
	const runs = (command) => promisify(execFile)(command, ["--help"], { cwd: __dirname }).then(() => command);
	return runs("fagenls")
		.catch(async () => runs(path.join(await goBin(), "fagenls")))
		.catch(() => undefined);
}

async function start() {
	const [name, ...args] = vscode.workspace.getConfiguration("fagen").get("server");
	if (!name) return;
	const command = name === "fagenls" ? await findServer() : name;
	if (!command) {
		vscode.window.showWarningMessage(`fagenls is not installed. Run "${install}" and reload the window.`);
		return;
	}
	const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "fagen" }));
	client = new LanguageClient("fagen", "fagenls", { command, args }, { documentSelector });
	await client.start().catch(() => {}); // the client shows its own errors
}

async function stop() {
	if (client?.isRunning()) await client.dispose();
	client = undefined;
}

exports.activate = (context) => {
	let started = start();
	context.subscriptions.push(
		vscode.workspace.onDidChangeConfiguration((change) => {
			if (change.affectsConfiguration("fagen.server")) started = started.then(stop).then(start, start);
		}),
	);
	return started;
};

exports.deactivate = stop;
