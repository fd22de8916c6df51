// Completes the repository's prefixes, properties, classes and resources. YASQE's own completers follow the standard grammar, so
// they stop at the first extended path.
"use strict";

epp.completeNames = (editor) => {
  const mostShown = 100;
  const nameAtEnd = /(?<![\p{L}\p{N}_?$@<#:.-])(?:([\p{L}][\p{L}\p{N}_.-]*)?(:))?([\p{L}\p{N}_-]*)$/u;
  const pauseMillis = 150;
  let vocabulary;
  let resources = [];
  let search;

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

  const knownPrefixes = () => ({ ...namespaces, ...epp.prefixesIn(editor.getValue()).declared });

  function suggestions(name, { properties, classes }) {
    const known = knownPrefixes();
    if (!name.prefix) {
      return Object.keys(known)
        .filter((prefix) => prefix.startsWith(name.local))
        .map((text) => ({ text }));
    }
    const namespace = known[name.prefix];
    const wantsClass = /(?:(?<![\w:])a|rdf:type|rdfs:subClassOf[*+?]?)\s+$/.test(name.before);
    const start = name.local.toLowerCase();
    const fitting = (terms) =>
      terms
        .filter(({ iri }) => namespace && iri.startsWith(namespace))
        .map(({ iri, label }) => ({ local: iri.slice(namespace.length), label }))
        .filter(({ local }) => /^[\p{L}\p{N}_-]+$/u.test(local))
        .filter(({ local, label }) => ` ${local} ${label}`.toLowerCase().includes(` ${start}`))
        .sort((a, b) => (a.local < b.local ? -1 : a.local > b.local ? 1 : 0));
    const named = (iris) => fitting(iris.map((iri) => ({ iri, label: "" })));
    const all = wantsClass ? named(classes) : [...named(properties), ...named(classes), ...fitting(resources)];
    const seen = new Set();
    return all
      .filter(({ local }) => !seen.has(local) && seen.add(local))
      .map(({ local, label }) => ({ text: name.prefix + local, displayText: `${name.prefix}${local} ${label}`.trim() }));
  }

  /** There are too many resources to fetch them all, so the Server is asked for those that fit, once typing pauses. */
  async function findResources() {
    search?.abort();
    const { signal } = (search = new AbortController());
    await new Promise((resolve) => setTimeout(resolve, pauseMillis));
    const name = typedName();
    const namespace = name?.prefix && knownPrefixes()[name.prefix];
    if (!signal.aborted && namespace && name.local.length > 1) {
      const found = await epp.ask("resources", { namespace, start: name.local }, signal).catch(() => []);
      if (found.length) {
        resources = found;
        show();
      }
    }
  }

  async function show() {
    vocabulary ??= epp.ask("completions").catch(() => ({ properties: [], classes: [] }));
    const terms = await vocabulary;
    const hints = () => {
      const name = typedName();
      const list = name ? suggestions(name, terms).slice(0, mostShown) : [];
      // With nothing left to complete, Enter must start a new line.
      return list.length && !list.some(({ text }) => text === name.text)
        ? { list, from: { line: name.cursor.line, ch: name.before.length }, to: name.cursor }
        : null;
    };
    if (hints() && editor.hasFocus()) {
      YASQE.showHint(editor, hints, { completeSingle: false });
    }
  }

  function complete() {
    show();
    findResources();
  }

  // Whoever has picked a name, or dismissed the list, does not want it back when the Server answers.
  editor.on("keydown", (_, event) => ["Escape", "Enter", "Tab"].includes(event.key) && search?.abort());
  editor.on("inputRead", (_, change) => {
    if (change.origin === "+input" && typedName()?.prefix) {
      complete();
    }
  });
  // Variables, and the IRI after PREFIX, are left to YASQE.
  const onRequest = () => (typedName() ? complete() : editor.autocompleters.autoComplete(false));
  editor.addKeyMap({ "Ctrl-Space": () => void onRequest(), "Cmd-Space": () => void onRequest() });
};
