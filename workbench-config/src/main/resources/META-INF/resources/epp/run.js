// Cancel. The browser closes its connection, and Workbench and the Server stop a query whose client has gone.
"use strict";

workbench.addLoad(() => {
  const cancel = document.getElementById("epp-cancel");
  const state = document.getElementById("epp-state");
  const show = (isRunning, text) => {
    cancel.disabled = !isRunning;
    state.textContent = text;
  };

  document.addEventListener("submit", (event) => {
    if (event.submitter?.id !== "save" && !event.target.matches(".epp-download")) {
      show(true, "Running…");
    }
  });
  cancel.addEventListener("click", () => {
    window.stop();
    show(false, "Cancelled.");
  });
  window.addEventListener("pageshow", (event) => event.persisted && show(false, ""));
});
