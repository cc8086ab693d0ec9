// Puts the player on a Streamlit page. Streamlit calls this function with each new payload.
// MARKUP and PLOTLY_URL come from __init__.py.

// Streamlit's charts put another version in window.Plotly, so the player's scripts use this one.
let Plotly;

function loadPlotly() {
  return (window.nppPlotly ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: PLOTLY_URL });
    script.onload = () => resolve(window.Plotly);
    script.onerror = () => {
      window.nppPlotly = null;
      reject(new Error("The plot could not be loaded from the server. Reload the page to try again."));
    };
    document.head.append(script);
  }));
}

export default function ({ data, key, parentElement }) {
  // Players outlive their place on the page, so that playhead and zoom survive any rerun.
  const players = (window.nppPlayers ??= new Map());
  if (!players.has(key)) players.set(key, createPlayer(MARKUP));
  const player = players.get(key);
  if (!data) player.root.remove();
  else if (player.root.parentNode !== parentElement) parentElement.append(player.root);
  player.newest = data;
  loadPlotly().then(
    (loaded) => {
      Plotly = loaded;
      if (data && player.newest === data) player.load(data);
    },
    (error) => setText(player.part("title"), error.message),
  );
}
