// Runs in a notebook's frame: unpacks the player's web page, and keeps the frame as tall as that page.

/** @type {(base64: string) => Promise<string>} */
function unpack(base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).text();
}

/** In a narrow notebook the controls take more rows, and a frame of fixed height would scroll. */
function fitFrameToPage() {
  const frame = /** @type {HTMLElement | null} */ (window.frameElement);
  if (!frame) return; // A viewer's sandbox hides the frame from its page.
  const { body } = document;
  // By itself the page is as tall as its window, so it would never let the frame shrink again.
  body.style.minHeight = frame.style.minHeight;
  new ResizeObserver(() => {
    const { height } = body.getBoundingClientRect();
    if (height) frame.style.height = `${Math.ceil(height)}px`; // It is 0 while the cell is hidden.
  }).observe(body);
}

unpack(document.getElementById("page")?.textContent ?? "").then((page) => {
  document.open();
  document.addEventListener("DOMContentLoaded", fitFrameToPage);
  document.write(page);
  document.close();
});
