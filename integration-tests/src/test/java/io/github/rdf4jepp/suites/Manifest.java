package io.github.rdf4jepp.suites;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.model.util.RDFCollections;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.rio.Rio;

/** A list of W3C tests on the class path, and the files that it names. */
record Manifest(Model triples) {
    static final String NAMESPACE = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";

    static Manifest of(String resource) throws IOException {
        return new Manifest(
                graph(Values.iri(Manifest.class.getResource(resource).toString())));
    }

    private static InputStream open(Resource file) throws IOException {
        return new URL(file.stringValue()).openStream();
    }

    static String text(Resource file) throws IOException {
        try (InputStream in = open(file)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    static Model graph(Resource file) throws IOException {
        try (InputStream in = open(file)) {
            String location = file.stringValue();
            return Rio.parse(
                    in, location, Rio.getParserFormatForFileName(location).orElseThrow());
        }
    }

    List<IRI> tests() {
        Resource head = Models.objectResource(triples.filter(null, Values.iri(NAMESPACE + "entries"), null))
                .orElseThrow();
        return RDFCollections.asValues(triples, head, new ArrayList<>()).stream()
                .map(IRI.class::cast)
                .toList();
    }

    String type(Resource test) {
        return ((IRI) object(test, RDF.TYPE.stringValue())).getLocalName();
    }

    Resource action(Resource test) {
        return object(test, NAMESPACE + "action");
    }

    Resource result(Resource test) {
        return object(test, NAMESPACE + "result");
    }

    Resource object(Resource subject, String property) {
        return objects(subject, property).iterator().next();
    }

    Set<Resource> objects(Resource subject, String property) {
        return Models.getPropertyResources(triples, subject, Values.iri(property));
    }
}
