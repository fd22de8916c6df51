package io.github.rdf4jepp.internal.benchmarks.workload;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/**
 * Converts Princeton's WordNet 3.1 database files from the class path: a node for each synset, with its words, its
 * lexicographer file and one direction of each kind of pointer.
 *
 * @param share how much of each file to convert, from its start
 */
public record WordNet(double share) implements Generator {
    static final String NAMESPACE = "http://example.org/wn/";

    private static final String FOLDER = "/net/sf/extjwnl/data/wordnet/wn31/";
    private static final Pattern POSITION_MARK = Pattern.compile("\\((a|p|ip)\\)$");
    private static final Map<String, String> POINTERS = Map.ofEntries(
            Map.entry("@", "hypernym"),
            Map.entry("@i", "instanceHypernym"),
            Map.entry("#m", "memberHolonym"),
            Map.entry("#p", "partHolonym"),
            Map.entry("#s", "substanceHolonym"),
            Map.entry("!", "antonym"),
            Map.entry("&", "similarTo"),
            Map.entry("^", "alsoSee"),
            Map.entry("+", "derivation"),
            Map.entry("*", "entails"),
            Map.entry(">", "causes"),
            Map.entry(";c", "topic"));

    @Override
    public void write(TripleWriter out) throws IOException {
        for (String part : List.of("noun", "verb", "adj", "adv")) {
            InputStream file = Objects.requireNonNull(WordNet.class.getResourceAsStream(FOLDER + "data." + part));
            try (BufferedReader in = new BufferedReader(new InputStreamReader(file, StandardCharsets.UTF_8))) {
                // The licence at the top of each file is indented.
                List<String> synsets =
                        in.lines().filter(line -> !line.startsWith(" ")).toList();
                for (String synset : synsets.subList(0, (int) (synsets.size() * Math.min(1, share)))) {
                    convert(synset, out);
                }
            }
        }
    }

    /** A line has an offset, a file number, a part of speech, the counted words and the counted pointers. */
    static void convert(String line, TripleWriter out) throws IOException {
        String[] fields = line.split(" ");
        String synset = synset(fields[2], fields[0]);
        out.literal(synset, NAMESPACE + "lexFile", new BigInteger(fields[1]));
        int pointerCountAt = 4 + 2 * Integer.parseInt(fields[3], 16);
        for (int at = 4; at < pointerCountAt; at += 2) {
            // An adjective may end in a mark for its position, such as "(p)".
            String word = POSITION_MARK.matcher(fields[at]).replaceFirst("");
            out.literal(synset, RDFS.LABEL.stringValue(), word.replace('_', ' '));
        }
        // Pointers between single words repeat the pair of synsets.
        Set<String> written = new HashSet<>();
        for (int i = 0; i < Integer.parseInt(fields[pointerCountAt]); i++) {
            int at = pointerCountAt + 1 + 4 * i;
            String name = POINTERS.get(fields[at]);
            String target = synset(fields[at + 2], fields[at + 1]);
            if (name != null && written.add(name + target)) {
                out.link(synset, NAMESPACE + name, target);
            }
        }
    }

    private static String synset(String partOfSpeech, String offset) {
        // Pointers name a satellite adjective as a plain one.
        return NAMESPACE + (partOfSpeech.equals("s") ? "a" : partOfSpeech) + offset;
    }
}
