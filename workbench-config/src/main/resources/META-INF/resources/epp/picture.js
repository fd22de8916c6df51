// Draws what Picture.java describes. Every text goes to the canvas or to textContent, so it stays text.
"use strict";

workbench.addLoad(() => {
  const figure = document.getElementById("epp-picture");
  const detail = document.getElementById("epp-detail");
  const picture = JSON.parse(figure.dataset.picture);
  // Those of Okabe and Ito that show on white. With more walks than colours, one is picked out at a time.
  const colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
  const isColoured = picture.walks.length > 0 && picture.walks.length <= colours.length;
  const plain = "#6b7785";
  const longestLabel = 40;
  const context = {
    query: document.getElementById("epp-submitted").value,
    infer: document.querySelector("#epp-result [name=infer]")?.value ?? true,
  };
  const element = (name, properties, ...children) => {
    const made = Object.assign(document.createElement(name), properties);
    made.append(...children);
    return made;
  };
  const shorten = (text) => (text.length > longestLabel ? `${text.slice(0, longestLabel)}…` : text);
  const backed = { "text-background-color": "#fff", "text-background-opacity": 0.85, "text-background-padding": 1 };

  figure.classList.toggle("epp-large", picture.nodes.length > (picture.walks.length ? 15 : 10));
  const graph = cytoscape({
    container: document.getElementById("epp-canvas"),
    minZoom: 0.05,
    maxZoom: 3,
    boxSelectionEnabled: false,
    autounselectify: true,
    style: Object.entries({
      node: {
        ...backed, label: "data(label)", width: 20, height: 20, "background-color": "#fff", "border-width": 2,
        "border-color": "#44505c", "font-size": 13, "text-valign": "bottom", "text-margin-y": 5, "text-wrap": "wrap",
        "text-max-width": 120, "text-events": "yes",
      },
      "node.literal": { shape: "rectangle", width: 11, height: 11, "border-width": 1, color: "#555" },
      "node.start": { "background-color": "#1a7f37", "border-color": "#1a7f37", width: 26, height: 26, "font-weight": "bold" },
      "node.end": { shape: "diamond", "background-color": "#b00020", "border-color": "#b00020", width: 30, height: 30, "font-weight": "bold" },
      "node.start.end": { "background-color": "#1a7f37", "border-width": 4 },
      edge: {
        ...backed, label: "data(label)", width: 1.5, "curve-style": "bezier", "control-point-step-size": 30,
        "line-color": "data(colour)", "target-arrow-color": "data(colour)", "target-arrow-shape": "triangle",
        "font-size": 11, color: "#333", "text-rotation": "autorotate", "text-events": "yes",
      },
      "edge.walk": { width: 2.5 },
      "edge.inferred": { "line-style": "dashed", "line-dash-pattern": [7, 4] },
      "edge.chosen": { "underlay-color": "#ffd54a", "underlay-opacity": 0.6, "underlay-padding": 6 },
      ".faded": { opacity: 0.15 },
    }).map(([selector, style]) => ({ selector, style })),
  });
  figure.graph = graph;

  // Cytoscape reads ids in selectors, so a term never is one.
  const nodes = new Map();
  const drawn = new Set();

  function addNodes(terms) {
    const fresh = terms.filter((term) => !nodes.has(term.id));
    for (const { id, name, label, literal } of fresh) {
      const data = { id: `n${nodes.size}`, term: id, name, label: shorten(label) };
      nodes.set(id, graph.add({ data, classes: literal ? "literal" : "" }));
    }
    return graph.collection(fresh.map((term) => nodes.get(term.id)));
  }

  /** Each coloured walk has its own line over a triple, and the first has the label. */
  function addEdge(triple, colour, walks) {
    const key = JSON.stringify([triple.subject, triple.predicate, triple.object]);
    if (!drawn.has(key) || walks.length) {
      const data = { source: nodes.get(triple.subject).id(), target: nodes.get(triple.object).id(), triple, colour, walks };
      graph.add({
        data: { ...data, label: drawn.has(key) ? "" : shorten(triple.label) },
        classes: [triple.inferred ? "inferred" : "", walks.length ? "walk" : ""].join(" "),
      });
      drawn.add(key);
    }
  }

  function fit() {
    const largestZoom = 1.15;
    graph.resize().fit(undefined, 24);
    if (graph.zoom() > largestZoom) {
      graph.zoom(largestZoom).center();
    }
  }

  function pickOut(number) {
    const buttons = [...document.querySelectorAll("#epp-walks button")];
    const isPicked = buttons[number].ariaPressed !== "true";
    buttons.forEach((button, other) => (button.ariaPressed = isPicked && other === number));
    graph.elements().removeClass("faded");
    if (isPicked) {
      const edges = graph.edges().filter((edge) => edge.data("walks").includes(number));
      graph.elements().difference(edges.union(edges.connectedNodes())).addClass("faded");
    }
  }

  function addWalks() {
    const legend = document.getElementById("epp-walks");
    const labelOf = (term) => nodes.get(term).data("label") || "[]";
    picture.walks.forEach(({ terms, edges }, number) => {
      nodes.get(terms[0]).addClass("start");
      nodes.get(terms.at(-1)).addClass("end");
      const swatch = element("i", { hidden: !isColoured });
      swatch.style.background = colours[number];
      const text = `${labelOf(terms[0])} → ${labelOf(terms.at(-1))}, ${edges.length} step${edges.length === 1 ? "" : "s"}`;
      legend.append(element("button", { type: "button", ariaPressed: false, onclick: () => pickOut(number) }, swatch, text));
    });
  }

  let latestQuestion = 0;

  /** Shows an answer under the picture, unless another question has been put since. */
  async function ask(question, parameters, show) {
    const number = ++latestQuestion;
    const answer = await epp.ask(question, { ...context, ...parameters }).catch((failure) => failure);
    if (number === latestQuestion) {
      detail.replaceChildren(...(answer instanceof Error ? [element("p", { className: "error" }, answer.message)] : show(answer)));
      if (question === "why") {
        detail.scrollIntoView({ block: "nearest" });
      }
    }
  }

  function showNeighbours(node) {
    ask("neighbours", { term: node.data("term") }, (more) => {
      epp.layout.around(node, addNodes(more.nodes));
      more.edges.forEach((triple) => addEdge(triple, plain, []));
      fit();
      const count = more.note || `${more.edges.length} stated triple${more.edges.length === 1 ? "" : "s"}.`;
      const link = element("a", { href: `explore?resource=${encodeURIComponent(node.data("term"))}` }, node.data("name"));
      return [element("p", {}, link, ` ${count}`)];
    });
  }

  function showProof({ subject, predicate, object }) {
    ask("why", { subject, predicate, object }, (lines) => {
      const lists = [element("ul", { className: "epp-proof" })];
      for (const { depth, triple, rule, graph: source } of lines) {
        const reason = rule === "stated" ? `stated${source && ` in ${source}`}` : `by ${rule}`;
        lists[depth + 1] = element("ul");
        lists[depth].append(element("li", {}, element("code", {}, triple), " ", element("em", {}, reason), lists[depth + 1]));
      }
      return lines.length ? [element("h3", {}, "Why it holds"), lists[0]] : [element("p", {}, "This triple no longer holds.")];
    });
  }

  addNodes(picture.nodes);
  picture.edges.forEach((triple, index) => {
    const walks = [...picture.walks.keys()].filter((number) => picture.walks[number].edges.includes(index));
    if (isColoured) {
      walks.forEach((number) => addEdge(triple, colours[number], [number]));
    } else {
      addEdge(triple, plain, walks);
    }
  });
  addWalks();
  document.getElementById("epp-note").textContent = picture.note;
  epp.layout.apply(graph, picture.walks);
  fit();

  graph.on("tap", "node", (event) => showNeighbours(event.target));
  graph.on("tap", "edge.inferred", (event) => {
    graph.edges().removeClass("chosen");
    showProof(event.target.addClass("chosen").data("triple"));
  });
  graph.on("mouseover", "node, edge.inferred", (event) => {
    Object.assign(graph.container(), { title: event.target.data("name") ?? "Inferred" }).style.cursor = "pointer";
  });
  graph.on("mouseout", () => (Object.assign(graph.container(), { title: "" }).style.cursor = ""));
  window.addEventListener("resize", fit);
});
