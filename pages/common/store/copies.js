// Keeps a copy of each uploaded file in the tab's own storage, and hands it back to a server that lacks it.

/** @import { Exchange } from "./exchange.js" */

const KEY = "npp-files";

/** @returns {Record<string, string>} By the files' ids, oldest first. */
function stored() {
  try {
    return JSON.parse(sessionStorage[KEY] ?? "{}");
  } catch {
    return {}; // The browser forbids storage.
  }
}

/** @param {[string, string][]} copies The oldest make way if the storage is full. */
function store(copies) {
  try {
    sessionStorage[KEY] = JSON.stringify(Object.fromEntries(copies));
  } catch {
    if (copies.length > 1) store(copies.slice(1));
  }
}

export const newestCopy = () => Object.keys(stored()).at(-1) ?? "";

export class Copies {
  visit = "";
  /** @type {Set<string>} The files that have been fetched, even if there was no room for them. */
  fetched = new Set(Object.keys(stored()));

  /** @param {Exchange} exchange */
  constructor(exchange) {
    this.exchange = exchange;
  }

  /** @param {string[]} files The ids of those that the server has. */
  follow(files) {
    if (this.visit !== this.exchange.visit) this.handBack(files);
    this.visit = this.exchange.visit;
    for (const id of files.filter((each) => !this.fetched.has(each))) this.fetchCopy(id, files);
  }

  /** @type {(id: string, files: string[]) => Promise<void>} */
  async fetchCopy(id, files) {
    this.fetched.add(id);
    const reply = await fetch(this.exchange.urlOf(`files/${id}`)).catch(() => null);
    if (!reply?.ok) {
      this.fetched.delete(id);
      return;
    }
    const copy = await reply.text();
    store([...Object.entries(stored()).filter(([other]) => files.includes(other)), [id, copy]]);
  }

  /** @param {string[]} files Meanwhile the page is hidden, since other numbers stand in. */
  async handBack(files) {
    const { exchange } = this;
    const missing = Object.entries(stored()).filter(([id]) => !files.includes(id));
    if (!missing.length) return;
    document.body.classList.add("npp-handing-back");
    for (const [, body] of missing) await fetch(exchange.urlOf("files"), { method: "POST", body }).catch(() => null);
    const lastWithout = exchange.number;
    exchange.ask();
    while (!exchange.endMark || exchange.sentAt <= lastWithout) await new Promise((resolve) => setTimeout(resolve, 50));
    document.body.classList.remove("npp-handing-back");
  }
}
