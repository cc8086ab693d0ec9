// A status line at the top of the window, for messages that cannot come from the server: a lost
// connection, or a file that could not be saved.

const MS_TO_READ_A_MESSAGE = 10_000;
export const UNTIL_REPLACED = Infinity;

let timer = 0;

/** @type {(text: string, ms?: number) => void} Shows the text for `ms`. Empty text hides the line. */
export function announce(text, ms = MS_TO_READ_A_MESSAGE) {
  const line = document.getElementById("npp-announcement") ?? document.body.appendChild(document.createElement("div"));
  Object.assign(line, { id: "npp-announcement", role: "status", textContent: text });
  clearTimeout(timer);
  if (text && Number.isFinite(ms)) timer = setTimeout(() => announce(""), ms);
}

/** @type {(what: string, error: unknown) => void} */
export function announceFailure(what, error) {
  const cause = error instanceof Error ? error.message : String(error);
  announce(`${what} could not be saved (${cause}). Try again.`);
}
