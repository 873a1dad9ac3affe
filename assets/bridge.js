// Dash calls into the page here. It loads classic scripts only, so this imports the modules.
(() => {
  const here = document.currentScript.src;
  const app = import(new URL("app/app.js", here)).then(({ App }) => new App(new URL("..", here)));

  window.dash_clientside = {
    ...window.dash_clientside,
    ffactor: {
      route: async () => (await app).route() ?? window.dash_clientside.no_update,
      show: async (json) => {
        if (json) (await app).showExample(JSON.parse(json));
      },
    },
  };
})();
