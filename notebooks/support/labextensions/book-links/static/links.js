// When a link opens a notebook, JupyterLab looks for the anchor before it has rendered the cells.
// It then finds a heading, but no theorem, source or claim, and shows the top of the notebook.
// This extension asks it again once the anchor is there.
"use strict";
{
  const MOVES = ["wheel", "pointerdown", "keydown"];

  function goWhenRendered(panel, fragment) {
    const selector = `[data-jupyter-id="${CSS.escape(fragment.slice(1))}"]`;
    if (panel.node.querySelector(selector)) return;
    const observer = new MutationObserver(() => {
      if (!panel.node.querySelector(selector)) return;
      stop();
      panel.setFragment(fragment);
    });
    // A reader who has moved on in the meantime is not taken back.
    function stop() {
      observer.disconnect();
      for (const move of MOVES) removeEventListener(move, stop, true);
    }
    for (const move of MOVES) addEventListener(move, stop, { capture: true, passive: true });
    observer.observe(panel.node, { childList: true, subtree: true });
  }

  function activate(app) {
    app.commands.commandExecuted.connect(async (_, { id, args, result }) => {
      if (id !== "rendermime:handle-local-link" || !args.id || !args.path.endsWith(".ipynb")) return;
      await result;
      const panel = [...app.shell.widgets("main")].find((tab) => tab.context?.path === args.path);
      if (panel) goWhenRendered(panel, args.id);
    });
  }

  // The form in which JupyterLab loads a prebuilt extension. With no imports, it needs no bundler.
  const plugin = { id: "book-links:plugin", autoStart: true, activate };
  (window._JUPYTERLAB ??= {})["book-links"] = { init() {}, get: async () => () => plugin };
}
