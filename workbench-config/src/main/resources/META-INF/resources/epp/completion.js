// Completes the repository's prefixes, properties and classes. YASQE's own completers follow the standard grammar, so
// they stop at the first extended path.
"use strict";

epp.completeNames = (editor) => {
  const mostShown = 100;
  const nameAtEnd = /(?<![\p{L}\p{N}_?$@<#:.-])(?:([\p{L}][\p{L}\p{N}_.-]*)?(:))?([\p{L}\p{N}_-]*)$/u;
  let vocabulary;

  /** The name that ends at the cursor, unless that is in a string, an IRI, a comment or a declaration. */
  function typedName() {
    const cursor = editor.getCursor();
    const before = editor.getLine(cursor.line).slice(0, cursor.ch);
    const match = nameAtEnd.exec(before);
    const isElsewhere = ["string", "comment", "variable-3"].includes(editor.getTokenAt(cursor).type);
    return match && !isElsewhere && !/^\s*PREFIX\s*\S*$/i.test(before)
      ? { text: match[0], prefix: match[2] && `${match[1] ?? ""}:`, local: match[3], before: before.slice(0, match.index), cursor }
      : null;
  }

  function suggestions(name, { properties, classes }) {
    const known = { ...namespaces, ...epp.prefixesIn(editor.getValue()).declared };
    if (!name.prefix) {
      return Object.keys(known).filter((prefix) => prefix.startsWith(name.local));
    }
    const namespace = known[name.prefix];
    const wantsClass = /(?:(?<![\w:])a|rdf:type|rdfs:subClassOf[*+?]?)\s+$/.test(name.before);
    const localNames = (iris) =>
      iris
        .filter((iri) => namespace && iri.startsWith(namespace))
        .map((iri) => iri.slice(namespace.length))
        .filter((local) => /^[\p{L}\p{N}_-]+$/u.test(local) && local.toLowerCase().startsWith(name.local.toLowerCase()))
        .sort();
    const all = wantsClass ? localNames(classes) : [...localNames(properties), ...localNames(classes)];
    return [...new Set(all)].map((local) => name.prefix + local);
  }

  async function show() {
    vocabulary ??= epp.ask("completions").catch(() => ({ properties: [], classes: [] }));
    const terms = await vocabulary;
    const hints = () => {
      const name = typedName();
      const list = name ? suggestions(name, terms).slice(0, mostShown) : [];
      // With nothing left to complete, Enter must start a new line.
      return list.length && !list.includes(name.text)
        ? { list, from: { line: name.cursor.line, ch: name.before.length }, to: name.cursor }
        : null;
    };
    if (hints() && editor.hasFocus()) {
      YASQE.showHint(editor, hints, { completeSingle: false });
    }
  }

  editor.on("inputRead", (_, change) => {
    if (change.origin === "+input" && typedName()?.prefix) {
      show();
    }
  });
  // Variables, and the IRI after PREFIX, are left to YASQE.
  const onRequest = () => (typedName() ? show() : editor.autocompleters.autoComplete(false));
  editor.addKeyMap({ "Ctrl-Space": () => void onRequest(), "Cmd-Space": () => void onRequest() });
};
