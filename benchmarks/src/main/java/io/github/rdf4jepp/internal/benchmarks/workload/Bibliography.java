package io.github.rdf4jepp.internal.benchmarks.workload;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.BNode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** An invented bibliography in dblp's vocabulary, with labels, numbers and dates. A publication brings about 33 triples. */
public record Bibliography(int publications) implements Generator {

    /** The namespace of the classes and properties. */
    public static final String SCHEMA = "https://dblp.org/rdf/schema#";

    private static final List<String> SOUNDS =
            List.of("com ra ti on lo gic da ta ne tor par al lel sys tem ver i fy qua ry in dex gra ph se man tic é ü"
                    .split(" "));
    private static final List<String> SUBCLASSES = List.of(
            "Article Publication",
            "Inproceedings Publication",
            "Book Publication",
            "Publication Entity",
            "Person Creator",
            "Creator Entity",
            "AuthorSignature Signature",
            "Conference Stream",
            "Journal Stream");
    private static final int WORDS = 8000;

    @Override
    public void write(TripleWriter out) throws IOException {
        new Writing(out, publications).writeAll();
    }

    private record Person(IRI iri, String name) {}

    private static final class Writing {
        private final TripleWriter out;
        private final int count;
        private final Random random = new Random(1);
        private final List<String> words = new ArrayList<>();
        private final List<IRI> streams = new ArrayList<>();
        private final List<Person> people = new ArrayList<>();

        Writing(TripleWriter out, int count) {
            this.out = out;
            this.count = count;
        }

        void writeAll() throws IOException {
            for (int i = 0; i < WORDS; i++) {
                words.add(
                        Stream.generate(() -> any(SOUNDS)).limit(between(2, 4)).collect(Collectors.joining()));
            }
            for (String pair : SUBCLASSES) {
                int space = pair.indexOf(' ');
                say(term(pair.substring(0, space)), RDFS.SUBCLASSOF, term(pair.substring(space + 1)));
            }
            // Sparqloscope starts a path at this stream.
            streams.add(iri("https://dblp.org/streams/conf/damp"));
            for (int i = 0; i < count / 60; i++) {
                streams.add(iri("https://dblp.org/streams/conf/s" + i));
            }
            for (IRI stream : streams) {
                writeStream(stream);
            }
            for (int i = 0; i < Math.max(1, count / 2); i++) {
                Person person = new Person(iri("https://dblp.org/pid/" + i), text(1) + " " + text(1));
                people.add(person);
                say(person.iri, RDF.TYPE, term("Person"));
                say(person.iri, RDF.TYPE, term("Creator"));
                say(person.iri, RDFS.LABEL, Values.literal(person.name));
            }
            for (int i = 0; i < count; i++) {
                writePaper(i);
            }
        }

        private void writeStream(IRI stream) throws IOException {
            say(stream, RDF.TYPE, term("Stream"));
            say(stream, RDF.TYPE, term(any(List.of("Conference", "Journal"))));
            say(stream, RDFS.LABEL, Values.literal(text(4)));
            int related = stream.equals(streams.get(0)) ? 2 : any(List.of(0, 0, 1, 1, 3));
            for (IRI other : distinct(related, () -> any(streams))) {
                say(stream, term("relatedStream"), other);
                if (random.nextDouble() < 0.2) {
                    say(stream, term("subStream"), other);
                }
            }
            if (random.nextDouble() < 0.1) {
                say(stream, term("formerStreamTitle"), Values.literal(text(3)));
            }
        }

        private void writePaper(int number) throws IOException {
            IRI paper = paper(number);
            int percent = random.nextInt(100);
            String kind = percent < 48 ? "Article" : percent < 98 ? "Inproceedings" : "Book";
            List<Person> authors =
                    distinct(1 + (int) (-Math.log(1 - random.nextDouble()) / 0.42), () -> skewed(people));
            say(paper, RDF.TYPE, term(kind));
            say(paper, RDF.TYPE, term("Publication"));
            say(paper, RDFS.LABEL, Values.literal(text(between(4, 10)), language()));
            say(paper, term("bibtexType"), iri("http://purl.org/net/nknouf/ns/bibtex#" + kind));
            say(paper, term("yearOfPublication"), typed(XSD.GYEAR, Long.toString(1970 + 55L * number / count)));
            say(paper, term("modified"), instant());
            say(
                    paper,
                    term("score"),
                    typed(XSD.DECIMAL, String.format(Locale.ROOT, "%.2f", random.nextDouble() * 100)));
            say(paper, term("numberOfCreators"), integer(authors.size()));
            say(paper, term("publishedInStream"), skewed(streams));
            if (kind.equals("Article")) {
                say(paper, term("publishedInJournalVolume"), Values.literal(Integer.toString(between(1, 80))));
            }
            if (kind.equals("Inproceedings") || random.nextDouble() < 0.001) {
                say(paper, term("publishedAsPartOf"), paper(random.nextInt(count)));
            }
            for (int cited :
                    distinct(any(List.of(0, 1, 2, 6)), () -> (int) (number * Math.pow(random.nextDouble(), 2)))) {
                if (cited != number) {
                    say(paper, term("cites"), paper(cited));
                }
            }
            for (int place = 1; place <= authors.size(); place++) {
                writeSignature(number, place, authors.get(place - 1));
            }
        }

        private void writeSignature(int number, int place, Person author) throws IOException {
            IRI paper = paper(number);
            BNode signature = Values.bnode("s" + number + "n" + place);
            say(paper, term("createdBy"), author.iri);
            say(paper, term("authoredBy"), author.iri);
            say(paper, term("hasSignature"), signature);
            say(signature, RDF.TYPE, term("AuthorSignature"));
            say(signature, term("signatureOrdinal"), integer(place));
            say(signature, term("signatureDblpName"), Values.literal(author.name));
            say(signature, term("signaturePublication"), paper);
        }

        private String language() {
            int percent = random.nextInt(100);
            return percent < 90 ? "en" : percent < 96 ? "de" : "fr";
        }

        private Literal instant() {
            return typed(
                    XSD.DATETIME,
                    String.format(
                            Locale.ROOT,
                            "%d-%02d-%02dT%02d:%02d:00Z",
                            between(2005, 2025),
                            between(1, 12),
                            between(1, 28),
                            between(0, 23),
                            between(0, 59)));
        }

        private String text(int length) {
            String text = Stream.generate(() -> skewed(words)).limit(length).collect(Collectors.joining(" "));
            return Character.toUpperCase(text.charAt(0)) + text.substring(1);
        }

        private int between(int least, int most) {
            return least + random.nextInt(most - least + 1);
        }

        private <T> T any(List<T> items) {
            return items.get(random.nextInt(items.size()));
        }

        /** The first items are far more likely than the last. */
        private <T> T skewed(List<T> items) {
            return items.get((int) (items.size() * Math.pow(random.nextDouble(), 2.5)));
        }

        private void say(Resource subject, IRI predicate, Value object) throws IOException {
            out.statement(SimpleValueFactory.getInstance().createStatement(subject, predicate, object));
        }

        private static <T> List<T> distinct(int draws, Supplier<T> draw) {
            return Stream.generate(draw).limit(draws).distinct().toList();
        }

        private static Literal typed(IRI datatype, String label) {
            return SimpleValueFactory.getInstance().createLiteral(label, datatype);
        }

        private static Literal integer(int value) {
            return typed(XSD.INTEGER, Integer.toString(value));
        }

        private static IRI paper(int number) {
            return iri("https://dblp.org/rec/" + number);
        }

        private static IRI term(String name) {
            return iri(SCHEMA + name);
        }

        private static IRI iri(String text) {
            return SimpleValueFactory.getInstance().createIRI(text);
        }
    }
}
