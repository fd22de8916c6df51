// Where the nodes of a picture go.
"use strict";

epp.layout = {
  /** Places every node. */
  apply(graph, walks) {
    const positions = walks.length ? epp.layout.ofWalks(walks, graph.width()) : null;
    if (positions) {
      graph.nodes().positions((node) => positions.get(node.data("term")));
    } else {
      epp.layout.bySprings(graph);
    }
  },

  /** A column for each step, in bands that run to and fro, so that a long walk stays unbroken. */
  ofWalks(walks, width) {
    const columnWidth = 135;
    const rowHeight = 78;
    const mostInColumn = 10;
    const ranks = new Map();
    for (const walk of walks) {
      // A term that a walk comes back to stays where it was first.
      [...new Set(walk.terms)].forEach((term, rank) => ranks.set(term, Math.max(rank, ranks.get(term) ?? 0)));
    }
    // An end that all the walks share lies beyond everything else.
    const ends = new Set(walks.map((walk) => walk.terms.at(-1)));
    if (ends.size === 1 && walks.every((walk) => walk.terms[0] !== walk.terms.at(-1))) {
      ranks.set([...ends][0], Math.max(...ranks.values()) + 1);
    }
    const columns = [...new Set(ranks.values())]
      .sort((a, b) => a - b)
      .map((rank) => [...ranks.keys()].filter((term) => ranks.get(term) === rank));
    const tallest = Math.max(...columns.map((column) => column.length));
    const hasCycle = walks.some((walk) => new Set(walk.terms).size < walk.terms.length);
    if (tallest > mostInColumn || hasCycle) {
      return null;
    }
    const fitting = Math.max(3, Math.floor(width / (columnWidth * 0.8)), Math.ceil(Math.sqrt(columns.length * 1.5)));
    const perBand = Math.ceil(columns.length / Math.ceil(columns.length / fitting));
    // An arrow that skips a column would run through the node there, unless that steps aside.
    const columnOf = (term) => columns.findIndex((column) => column.includes(term));
    const skipped = new Set();
    for (const { terms } of walks) {
      terms.slice(1).forEach((term, i) => {
        const [from, to] = [columnOf(terms[i]), columnOf(term)].sort((a, b) => a - b);
        for (let between = from + 1; between < to; between++) {
          skipped.add(between);
        }
      });
    }
    // Each column follows the order of the terms that lead to it, so few arrows cross.
    const rows = new Map();
    for (const column of columns) {
      const pull = (term) => {
        const before = walks.map(({ terms }) => rows.get(terms[terms.indexOf(term) - 1])).filter(Number.isFinite);
        return before.reduce((sum, row) => sum + row, 0) / (before.length || 1);
      };
      column.sort((a, b) => pull(a) - pull(b)).forEach((term, row) => rows.set(term, row - (column.length - 1) / 2));
    }
    const positions = new Map();
    columns.forEach((column, index) => {
      const band = Math.floor(index / perBand);
      const place = band % 2 ? perBand - 1 - (index % perBand) : index % perBand;
      const aside = skipped.has(index) && column.length % 2 ? (band % 2 ? 1 : -1) * (index % 2 ? 0.9 : 1.2) : 0;
      column.forEach((term) =>
        positions.set(term, {
          x: place * columnWidth,
          y: (band * (tallest + 0.6) + rows.get(term) + aside) * rowHeight,
        }),
      );
    });
    return positions;
  },

  bySprings(graph) {
    graph.layout({ name: "circle", fit: false, boundingBox: { x1: 0, y1: 0, w: 500, h: 500 } }).run();
    const springs = { nodeDimensionsIncludeLabels: true, idealEdgeLength: 55, nodeRepulsion: 12000, componentSpacing: 60 };
    graph.layout({ name: "cose", animate: false, fit: false, numIter: 500, ...springs }).run();
    // The canvas and the labels are wide, so the long axis is laid flat and stretched.
    const points = graph.nodes().map((node) => ({ ...node.position() }));
    const mean = (of) => points.reduce((sum, point) => sum + of(point), 0) / points.length;
    const covariance = (a, b) => mean((p) => p[a] * p[b]) - mean((p) => p[a]) * mean((p) => p[b]);
    const angle = Math.atan2(2 * covariance("x", "y"), covariance("x", "x") - covariance("y", "y")) / 2;
    graph.nodes().positions((_, i) => ({
      x: 1.1 * (points[i].x * Math.cos(angle) + points[i].y * Math.sin(angle)),
      y: 0.9 * (points[i].y * Math.cos(angle) - points[i].x * Math.sin(angle)),
    }));
  },

  /** New neighbours stand around their node, as far as they can from what is there, and move nothing else. */
  around(centre, added) {
    const taken = centre.cy().nodes().difference(added).map((node) => node.position());
    const { x, y } = centre.position();
    const places = [];
    for (let ring = 0; places.length < 2 * added.length + 8; ring++) {
      const count = 10 + 6 * ring;
      for (let i = 0; i < count; i++) {
        const angle = (2 * Math.PI * (i + 0.5)) / count;
        places.push({ x: x + (140 + 80 * ring) * Math.cos(angle), y: y + (115 + 60 * ring) * Math.sin(angle) });
      }
    }
    const room = (place) => Math.min(75, ...taken.map((other) => Math.hypot(other.x - place.x, other.y - place.y)));
    added.forEach((node) => {
      const best = places.reduce((a, b) => (room(b) > room(a) ? b : a));
      node.position(best);
      taken.push(best);
    });
  },
};
