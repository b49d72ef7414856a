// Requests to the server.

const stopped = "the server does not answer. Start fagenplay again, or copy your edits: they are saved in no file";

// Returns the server's answer, or else {Failure}.
export async function request(path, options) {
	try {
		const response = await fetch(path, options);
		return response.ok ? await response.json() : { Failure: (await response.text()).trim() };
	} catch {
		return { Failure: stopped };
	}
}

// A Topic has at most one open question. Asking another aborts it, which makes the
// server stop its work.
export class Topic {
	#name;
	#pane;
	#show;
	#abort = new AbortController();

	// pane is marked as busy while a question is open, and show is given each answer.
	constructor(name, pane, show) {
		this.#name = name;
		this.#pane = pane;
		this.#show = show;
	}

	cancel() {
		this.#abort.abort();
		this.#pane.ariaBusy = false;
	}

	// The delay, in milliseconds, lets a burst of keys make one question.
	async ask(question, delay = 0) {
		this.cancel();
		const { signal } = (this.#abort = new AbortController());
		this.#pane.ariaBusy = true;
		await new Promise((resolve) => setTimeout(resolve, delay));
		if (signal.aborted) return;
		const answer = await request(`ask/${this.#name}`, { method: "POST", body: JSON.stringify(question), signal });
		if (signal.aborted) return;
		this.#show(answer);
		if (!signal.aborted) this.#pane.ariaBusy = false;
	}
}
