// Add, in place of Workbench's script, which replaces the base and the format that the visitor has chosen.
"use strict";

workbench.add = (() => {
  const field = (id) => document.getElementById(id);
  const sources = ["url", "file", "text"];

  function handleBaseURIUse() {
    const base = field("baseURI").value || field("baseURI").placeholder;
    field("context").readOnly = field("useForContext").checked;
    if (field("useForContext").checked) {
      field("context").value = base && `<${base}>`;
    }
  }

  function enabledInput(source) {
    field(`source-${source}`).checked = true;
    sources.forEach((each) => (field(each).disabled = each !== source));
    // Pasted text has no name to tell its format by.
    if (source === "text" && field("Content-Type").value === "autodetect") {
      field("Content-Type").value = "text/turtle";
    }
    // What AddPage takes if the field stays empty.
    const file = field("file").files[0];
    const bases = { url: field("url").value, file: file ? `file:///${encodeURIComponent(file.name)}` : "", text: "" };
    field("baseURI").placeholder = bases[source];
    handleBaseURIUse();
  }

  // A refused form comes back with its source chosen.
  sources.filter((source) => field(`source-${source}`).checked).forEach(enabledInput);
  return { enabledInput, handleBaseURIUse, handleFormatSelection() {} };
})();
