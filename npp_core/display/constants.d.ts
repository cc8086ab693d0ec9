// The values that Python passes to bundler.py, for the scripts to import.

declare module "npp:constants" {
  /** From player/assets.py. */
  export const MARKUP: string, BAR_MARKUP: string, MEANINGS: [string, string][], WORKER_SOURCE: string;
  /** From web_page/: the page of one run, and that of a lecture. */
  export const OUTLINE: import("npp_core/display/types.js").Outline;
  /** From the dashboard. */
  export const SCRIPT_URL: string, PLOTLY_URL: string, PLAYER_STYLE: string, REQUEST: string;
  export const FIRST_STATE: import("npp_core/display/types.js").Settings;
  export const LINK_FIELDS: string[], RUN_FIELDS: string[], PAGE_FIELDS: Record<string, string[]>, PAGE_HASHES: Record<string, string>;
}
