// The Dash side of the page: it hands each presentation to the player.
(() => {
  const here = document.currentScript.src;
  const loading = import(new URL("player/player.js", here));
  let player = null;

  async function show(json) {
    if (!json) return;
    const { Player } = await loading;
    player?.destroy();
    player = new Player(document.getElementById("player"), JSON.parse(json), {
      plotly: new URL("../plotly.min.js", here).href,
    });
  }

  function closeMenus(event) {
    for (const menu of document.querySelectorAll(".menu[open]")) {
      const summary = menu.querySelector("summary");
      if (event.key === "Escape") summary.focus();
      if (event.key === "Escape" || (event.type === "click" && !summary.contains(event.target))) {
        menu.open = false;
      }
    }
  }

  document.addEventListener("click", closeMenus);
  document.addEventListener("keydown", closeMenus);
  window.dash_clientside = { ...window.dash_clientside, ffactor: { show } };
})();
