// Hands a file that the page has made or fetched to the browser's downloads.

const MS_TO_KEEP_A_FILE = 60_000;

/** @type {(href: string, name: string | undefined) => void} */
export function downloadUrl(href, name) {
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

/** @type {(file: Blob, name: string | undefined) => void} */
export function downloadFile(file, name) {
  const href = URL.createObjectURL(file);
  downloadUrl(href, name);
  setTimeout(() => URL.revokeObjectURL(href), MS_TO_KEEP_A_FILE);
}
