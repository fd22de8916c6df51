package io.github.rdf4jepp.internal.benchmarks.workload;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/**
 * A schema as wide as DBpedia's and schema.org's together: at scale 1, 1,700 classes and 4,500 properties in 51,000
 * triples. Most properties have a domain and a range, a quarter have a superproperty, and labels make up the rest.
 *
 * @param withFacts whether 5,000 instances follow, each with a type and five properties
 */
public record WideSchema(double scale, boolean withFacts) implements Generator {
    /** The namespace of the schema and the facts. */
    public static final String NAMESPACE = "http://example.org/wide/";

    private static final int TRIPLES = 51_000;
    private static final int CLASSES = 1_700;
    private static final int PROPERTIES = 4_500;
    private static final int INSTANCES = 5_000;
    private static final int FACTS_EACH = 5;
    private static final int SUPERPROPERTIES = 60;

    public WideSchema {
        scale = Math.max(scale, 0.02);
    }

    @Override
    public void write(TripleWriter out) throws IOException {
        Random random = new Random(1);
        List<Link> links = new ArrayList<>();
        List<String> terms = new ArrayList<>();
        for (int number = 0; number < scaled(CLASSES); number++) {
            terms.add(type(number));
            links.add(new Link(type(number), RDF.TYPE, RDFS.CLASS.stringValue()));
            if (number > 0) {
                links.add(new Link(type(number), RDFS.SUBCLASSOF, type(popular(number, random))));
            }
        }
        for (int number = 0; number < scaled(PROPERTIES); number++) {
            terms.add(property(number));
            describeProperty(number, random, links);
        }
        for (Link link : links) {
            out.link(link.subject(), link.predicate().stringValue(), link.object());
        }
        for (int label = 0; label < scaled(TRIPLES) - links.size(); label++) {
            IRI predicate = label / terms.size() == 1 ? RDFS.COMMENT : RDFS.LABEL;
            out.literal(terms.get(label % terms.size()), predicate.stringValue(), "Text " + label);
        }
        for (int number = 0; withFacts && number < scaled(INSTANCES); number++) {
            out.link(instance(number), RDF.TYPE.stringValue(), type(random.nextInt(scaled(CLASSES))));
            for (int fact = 0; fact < FACTS_EACH; fact++) {
                out.link(
                        instance(number),
                        property(popular(scaled(PROPERTIES), random)),
                        instance(random.nextInt(scaled(INSTANCES))));
            }
        }
    }

    private record Link(String subject, IRI predicate, String object) {}

    private void describeProperty(int number, Random random, List<Link> links) {
        links.add(new Link(property(number), RDF.TYPE, RDF.PROPERTY.stringValue()));
        for (IRI end : List.of(RDFS.DOMAIN, RDFS.RANGE)) {
            if (random.nextInt(5) > 0) {
                links.add(new Link(property(number), end, type(popular(scaled(CLASSES), random))));
            }
        }
        if (number > 0 && random.nextInt(4) == 0) {
            links.add(new Link(
                    property(number), RDFS.SUBPROPERTYOF, property(random.nextInt(Math.min(number, SUPERPROPERTIES)))));
        }
    }

    private int scaled(int count) {
        return (int) (count * scale);
    }

    /** A number below the bound, more often a small one. */
    private static int popular(int bound, Random random) {
        return (int) (bound * random.nextDouble() * random.nextDouble());
    }

    private static String type(int number) {
        return NAMESPACE + "Class" + number;
    }

    private static String property(int number) {
        return NAMESPACE + "property" + number;
    }

    private static String instance(int number) {
        return NAMESPACE + "instance" + number;
    }
}
