// What the editors know of the repository: its prefixes, and a way to ask it more.
"use strict";

// Workbench's scripts read the repository's namespaces from these two. Each key ends in a colon.
window.namespaces = window.sparqlNamespaces = Object.fromEntries(
  Array.from(document.querySelectorAll("#epp-namespaces option"), (option) => [option.label, option.value]),
);

window.epp = {
  /** The namespaces that a text declares, and the prefixes that it uses, outside its strings and comments. */
  prefixesIn(text) {
    const tokens = [];
    CodeMirror.runMode(text, "sparql-epp", (token, style) => {
      if (token.trim() && style !== "comment") {
        tokens.push({ token, style });
      }
    });
    const declared = {};
    const used = new Set();
    tokens.forEach(({ token, style }, i) => {
      if (/^prefix$/i.test(token) && style === "keyword" && tokens[i + 2]) {
        declared[tokens[i + 1].token] = tokens[i + 2].token.slice(1, -1);
      } else if (style === "string-2" && token.includes(":")) {
        used.add(token.slice(0, token.indexOf(":") + 1));
      }
    });
    return { declared, used };
  },

  /** Declares each of the repository's prefixes that the text needs, in the text, so that it is saved with them. */
  declareMissing(editor) {
    const { declared, used } = epp.prefixesIn(editor.getValue());
    const lines = [...used]
      .filter((prefix) => !(prefix in declared) && /^[^<>"{}|^`\\\s]+$/.test(namespaces[prefix] ?? ""))
      .map((prefix) => `PREFIX ${prefix} <${namespaces[prefix]}>\n`);
    if (lines.length) {
      editor.replaceRange(lines.join(""), { line: 0, ch: 0 });
    }
  },

  /** Puts one of QueryPage's questions, and gives its answer or throws its message. */
  async ask(question, parameters, signal) {
    const body = new URLSearchParams({ action: "exec", ref: "text", "epp-ask": question, ...parameters });
    const response = await fetch("query", { method: "POST", body, signal });
    if (!response.headers.get("Content-Type")?.startsWith("application/json")) {
      throw new Error(response.ok ? "This needs Workbench to be connected to a Server." : await response.text());
    }
    const answer = await response.json();
    if (!response.ok) {
      throw new Error(answer);
    }
    return answer;
  },
};
