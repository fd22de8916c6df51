// Colours the extended syntax. The stock mode still reads every standard token and drives the completion of prefixes,
// but no longer judges the text: editor.js asks the real parser.
"use strict";

CodeMirror.defineMode("sparql-epp", (config) => {
  const stock = CodeMirror.getMode(config, "sparql11");
  const wordEnd = "(?![\\w:-]|\\.[\\w.-]*:)";
  const keywords = "PATH|STATED|SHORTEST|ALL|TRAIL|ACYCLIC|SIMPLE|MAX|COST|BY|LENGTH|WALK|STEPS|NODES|ADJUST";
  const tokens = [
    [/^(?:self|next|edge|node)(?:-1)?::/i, "builtin"],
    [new RegExp(`^(?:_[spo]|(?:self|next|edge|node)(?:-1)?)${wordEnd}`, "i"), "builtin"],
    [new RegExp(`^(?:(?:${keywords})${wordEnd}|TP?(?=\\s*\\())`, "i"), "keyword"],
    [/^(?:&&?|~)/, "punc"],
  ];
  const pathName = /^@[\p{L}_][\p{L}\p{N}_-]*/u;

  function readExtension(stream) {
    // Straight after a string, @ starts a language tag.
    if (!/["']/.test(stream.string.charAt(stream.pos - 1)) && stream.match(pathName)) {
      return "def";
    }
    return tokens.find(([pattern]) => stream.match(pattern))?.[1];
  }

  return {
    startState: () => ({ ...stock.startState(), depth: 0 }),

    token(stream, state) {
      const style = (!state.inLiteral && readExtension(stream)) || stock.token(stream, state);
      state.OK = true;
      if (style === "punc" && "{}".includes(stream.current())) {
        state.depth += stream.current() === "{" ? 1 : -1;
      }
      return style === "error" ? null : style;
    },

    indent: (state, rest) =>
      state.inLiteral ? 0 : Math.max(0, state.depth - (rest.startsWith("}") ? 1 : 0)) * config.indentUnit,

    electricChars: "}",
  };
});

YASQE.defaults.mode = "sparql-epp";
// The stock completers call public Web services. The query and update pages go on to register their own.
YASQE.defaults.autocompleters = [];
