// The query and update editors: examples, plans, and syntax errors from the real parser.
"use strict";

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
    // So that it is there when the page is opened again.
    YASQE.storeQuery(editor);
    showError(errors.textContent.trim());
    // A Server words the mistakes of standard SPARQL as RDF4J does, with a list of every token that it knows.
    if (/Was expecting|Lexical error/.test(errors.textContent)) {
      checkSyntax();
    }
  }

  epp.completeNames(editor);
  // Not as they are typed, which Workbench's script sees to.
  editor.on("inputRead", (_, change) => change.origin === "paste" && setTimeout(() => epp.declareMissing(editor)));
  editor.on("drop", () => setTimeout(() => epp.declareMissing(editor)));
  // Capturing, so that it comes before the form's own handler reads the text.
  document.addEventListener(
    "submit",
    (event) => {
      if (event.target === field.form) {
        epp.declareMissing(editor);
        editor.save();
      }
    },
    true,
  );

  editor.on("changes", () => {
    errors.setAttribute("aria-busy", true);
    clearTimeout(pause);
    pause = setTimeout(checkSyntax, pauseMillis);
  });

  // The stock binding would send the text to a public endpoint.
  const run = () => field.form.querySelector("[type=submit]").click();
  editor.addKeyMap({ "Ctrl-Enter": run, "Cmd-Enter": run });

  const plan = document.getElementById("epp-plan");
  const asked = () => ({ query: editor.getValue(), infer: document.getElementById("infer").checked });
  if (plan) {
    editor.on("changes", () => (plan.hidden = true));
    document.getElementById("infer").addEventListener("change", () => (plan.hidden = true));
  }
  document.getElementById("epp-explain")?.addEventListener("click", async () => {
    epp.declareMissing(editor);
    try {
      const question = asked();
      plan.textContent = await epp.ask("plan", question);
      plan.hidden = JSON.stringify(question) !== JSON.stringify(asked());
    } catch (failure) {
      plan.hidden = true;
      clearTimeout(pause);
      showError(failure.message);
    }
  });

  document.getElementById("epp-examples")?.addEventListener("change", (event) => {
    if (event.target.value) {
      editor.setValue(event.target.value);
    }
  });
});
