package io.github.rdf4jepp.internal.benchmarks.report;

import java.util.List;

/** The tables of one suite. */
public record Section(String name, String title, List<Table> tables) {}
