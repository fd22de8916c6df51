package io.github.rdf4jepp.internal.templates;

/** The vocabulary in which a repository configuration is written. */
public enum Vocabulary {
    /** The {@code openrdf.org} namespaces, which RDF4J 5 still reads. */
    RDF4J_4("rdf4j-4"),
    /** The {@code tag:rdf4j.org,2023:config/} namespace. */
    RDF4J_5("rdf4j-5");

    private final String folder;

    Vocabulary(String folder) {
        this.folder = folder;
    }

    String folder() {
        return folder;
    }
}
