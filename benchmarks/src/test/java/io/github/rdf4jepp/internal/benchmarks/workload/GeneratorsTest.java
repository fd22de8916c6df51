package io.github.rdf4jepp.internal.benchmarks.workload;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.FOAF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.junit.jupiter.api.Test;

class GeneratorsTest {
    @Test
    void aGeneratorWritesTheSameDistinctTriplesEveryTime() throws IOException {
        for (Generator generator : List.of(
                new SocialGraph(200, false),
                new University(2),
                new WordNet(0.002),
                new Bibliography(120),
                new SubPropertyChain(50))) {
            String text = text(generator);
            assertThat(text).isNotEmpty().isEqualTo(text(generator));
            assertThat(model(generator).size()).isEqualTo(text.lines().count());
        }
    }

    @Test
    void theFirstPersonKnowsFiftyAndNobodyKnowsThemselves() throws IOException {
        Model graph = model(new SocialGraph(200, false));
        assertThat(graph.filter(Values.iri(SocialGraph.PERSON + 0), FOAF.KNOWS, null))
                .hasSize(50);
        assertThat(graph).noneMatch(triple -> triple.getSubject().equals(triple.getObject()));
    }

    @Test
    void nobodyHasTwoHomepages() throws IOException {
        Model homepages = model(new SocialGraph(200, false)).filter(null, FOAF.HOMEPAGE, null);
        assertThat(homepages.subjects()).isNotEmpty().hasSize(homepages.size());
    }

    @Test
    void tenTimesThePeopleGiveAboutTenTimesTheTriples() throws IOException {
        double growth = (double) text(new SocialGraph(5000, false)).lines().count()
                / text(new SocialGraph(500, false)).lines().count();
        assertThat(growth).isBetween(9.5, 10.5);
    }

    @Test
    void aLowestStudentClassLiesTenLevelsBelowTheTop() throws IOException {
        Model graph = model(new University(2));
        List<Value> above = new ArrayList<>();
        Set<Value> next = Set.of(Values.iri(University.NAMESPACE + "Student255"));
        while (!next.isEmpty()) {
            above.addAll(next);
            next = graph.filter((Resource) next.iterator().next(), RDFS.SUBCLASSOF, null)
                    .objects();
        }
        assertThat(above).hasSize(11).endsWith(Values.iri(University.NAMESPACE + "Agent"));
    }

    @Test
    void aSynsetGivesItsFileItsWordsAndEachKnownPointerOnce() throws IOException {
        String line =
                "00000007 03 s 02 at_hand(p) 0 near 1 004 & 00000009 a 0000 + 00000005 n 0101 + 00000005 n 0201 ~ 00000001 n 0000 | a gloss";
        assertThat(text(out -> WordNet.convert(line, out))
                        .replace(WordNet.NAMESPACE, "")
                        .replace(RDFS.NAMESPACE, "")
                        .lines())
                .containsExactly(
                        "<a00000007> <lexFile> \"3\"^^<http://www.w3.org/2001/XMLSchema#integer> .",
                        "<a00000007> <label> \"at hand\" .",
                        "<a00000007> <label> \"near\" .",
                        "<a00000007> <similarTo> <a00000009> .",
                        "<a00000007> <derivation> <n00000005> .");
    }

    private static String text(Generator generator) throws IOException {
        StringWriter text = new StringWriter();
        generator.write(new TripleWriter(text));
        return text.toString();
    }

    private static Model model(Generator generator) throws IOException {
        return Rio.parse(new StringReader(text(generator)), RDFFormat.NTRIPLES);
    }
}
