// The query and update editors: examples, and syntax errors from the real parser.
"use strict";

// Workbench's scripts read the repository's namespaces from these two.
window.namespaces = window.sparqlNamespaces = Object.fromEntries(
  Array.from(document.querySelectorAll("#epp-namespaces option"), (option) => [option.label, option.value]),
);

workbench.addLoad(() => {
  const field = document.querySelector("textarea#query, textarea#update");
  const editor = field?.parentNode.querySelector(".CodeMirror")?.CodeMirror;
  if (!editor) {
    return;
  }
  const errors = document.getElementById(`${field.id}String.errors`);
  const pauseMillis = 500;
  let pause;

  function showError(message) {
    errors.textContent = message;
    editor.clearGutter("gutterErrorBar");
    const line = /\bline (\d+)/.exec(message)?.[1];
    if (line) {
      const mark = Object.assign(document.createElement("span"), {
        className: "epp-error-mark",
        textContent: "●",
        title: message,
      });
      editor.setGutterMarker(Math.min(line, editor.lineCount()) - 1, "gutterErrorBar", mark);
    }
  }

  async function checkSyntax() {
    const text = editor.getValue();
    const message = text.trim()
      ? await fetch(`../../epp/internal/syntax?${field.id}`, { method: "POST", body: text }).then(
          (response) => (response.ok ? response.text() : ""),
          () => "",
        )
      : "";
    if (text === editor.getValue()) {
      showError(message);
      errors.setAttribute("aria-busy", false);
    }
  }

  // Workbench restores a failed query from the address, and turns each + of a path into a space as it does.
  const submitted = document.getElementById("epp-submitted");
  if (submitted) {
    editor.setValue(submitted.value);
    showError(errors.textContent.trim());
  }

  editor.on("changes", () => {
    errors.setAttribute("aria-busy", true);
    clearTimeout(pause);
    pause = setTimeout(checkSyntax, pauseMillis);
  });

  // The stock binding would send the text to a public endpoint.
  const run = () => field.form.querySelector("[type=submit]").click();
  editor.addKeyMap({ "Ctrl-Enter": run, "Cmd-Enter": run });

  document.getElementById("epp-examples")?.addEventListener("change", (event) => {
    if (event.target.value) {
      editor.setValue(event.target.value);
    }
  });
});
