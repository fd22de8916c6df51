// Save. Workbench's script takes only some names, trims the text, and sends each line break as CR LF.
"use strict";

workbench.addLoad(() => {
  const field = (id) => document.getElementById(id);
  const tell = (className, textContent) => Object.assign(field("save-feedback"), { className, textContent });

  async function save(overwrite) {
    const editor = workbench.query.getYasqe();
    epp.declareMissing(editor);
    const form = new URLSearchParams(new FormData(field("save").form));
    Object.entries({ action: "save", query: editor.getValue(), overwrite }).forEach((entry) => form.set(...entry));
    const response = await fetch("query", { method: "POST", body: form });
    if (!response.headers.get("Content-Type")?.startsWith("application/json")) {
      tell("error", response.ok ? "The query was not saved. Log in to the Server again." : await response.text());
    } else if ((await response.json()).written) {
      tell("success", "Query saved.");
    } else if (confirm("A query of this name exists. Replace it?")) {
      await save(true);
    } else {
      tell("error", "Not saved, as the name is taken.");
    }
  }

  function onRequest(event) {
    event.preventDefault();
    save(false).catch(() => tell("error", "The query was not saved, as Workbench cannot be reached."));
  }

  $("#query-name").off();
  field("save").disabled = false;
  field("save").addEventListener("click", onRequest);
  field("query-name").addEventListener("keydown", (event) => event.key === "Enter" && onRequest(event));
  field("query-name").addEventListener("input", () => tell("", ""));
  if (field("epp-user")) {
    field("save-private").disabled = false;
  }
});
