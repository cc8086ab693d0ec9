// Habit: a script cannot add a value to Streamlit's next request, except by making a request itself.
// A slider's release makes none, so a later click on a widget would reach the server without it.
//
// So this adds the page and the state to each request as it leaves. In protocol buffers, fields that
// are appended to a message replace those before them.

import { PAGE_HASHES } from "npp:constants";

// The fields' numbers in Streamlit's BackMsg.proto and ClientState.proto.
const RERUN_SCRIPT = 11;
const QUERY_STRING = 1;
const PAGE_SCRIPT_HASH = 3;

/** @type {(number: number) => number} The first byte of a field that has a length. */
const tag = (number) => 8 * number + 2;

/** @type {(value: number) => number[]} Seven bits to a byte, lowest first. The top bit says that more follow. */
const varint = (value) => (value < 128 ? [value] : [128 + (value % 128), ...varint(Math.floor(value / 128))]);

/** @type {(number: number, bytes: number[]) => number[]} */
const field = (number, bytes) => [tag(number), ...varint(bytes.length), ...bytes];

/** @type {(number: number, text: string) => number[]} */
const textField = (number, text) => field(number, [...new TextEncoder().encode(text)]);

/** @param {() => {page: string, query: string}} describe Called for each request to run the page's script. */
export function addToEveryRequest(describe) {
  const { send } = WebSocket.prototype;
  /** @param {Parameters<WebSocket["send"]>[0]} message */
  WebSocket.prototype.send = function (message) {
    if (!(message instanceof Uint8Array) || message[0] !== tag(RERUN_SCRIPT)) return send.call(this, message);
    const { page, query } = describe();
    const fields = [...textField(QUERY_STRING, query), ...textField(PAGE_SCRIPT_HASH, PAGE_HASHES[page])];
    return send.call(this, Uint8Array.from([...message, ...field(RERUN_SCRIPT, fields)]));
  };
}
