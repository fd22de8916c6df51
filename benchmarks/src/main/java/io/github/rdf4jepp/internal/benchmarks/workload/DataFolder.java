package io.github.rdf4jepp.internal.benchmarks.workload;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The user's graphs and queries, laid out as {@code docs/benchmarks.md} says.
 *
 * @param queries those that are mostly one path
 * @param questions whole queries
 * @param shapes the many patterns of a query log
 * @param lubm the queries of LUBM, on its data without the ontology
 * @param sparqloscope queries for the generated {@link Bibliography}
 * @param everyday more of those
 */
public record DataFolder(
        Map<String, Dataset> datasets,
        List<Query> queries,
        List<Query> questions,
        List<Query> shapes,
        List<Query> lubm,
        List<Ontology> ontologies,
        List<NamedQuery> sparqloscope,
        List<NamedQuery> everyday,
        @Nullable Buildings brick) {
    /** What a run without a folder has. */
    public static final DataFolder NONE =
            new DataFolder(Map.of(), List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), null);

    /** The namespace of LUBM's ontology. */
    public static final String LUBM = "http://swat.cse.lehigh.edu/onto/univ-bench.owl#";

    private static final Pattern GRAPH_FILE = Pattern.compile("(.+)\\.nt(\\.gz)?");
    private static final Pattern QUERY_FILE = Pattern.compile("(.+)\\.rq");

    /** A building under Brick as OWL states it and as SHACL rules do, and a query that counts several things of it. */
    public record Buildings(Brick inOwl, Brick inShacl, String query) {}

    /** A small graph with its number of pairs for each of the two context-free queries. */
    public record Ontology(Dataset dataset, long firstQueryRows, long secondQueryRows) {}

    /**
     * Reads the folder's listing and queries.
     *
     * @throws IllegalArgumentException naming the file and line, if they do not fit together
     */
    public static DataFolder read(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new IllegalArgumentException(folder + " is not a folder");
        }
        Map<String, Dataset> datasets = datasets(folder);
        List<Ontology> ontologies = ontologies(folder.resolve("ontologies"));
        List<Query> shapes = shapes(folder.resolve("wikidata-shapes"));
        Path bibliography = folder.resolve("bibliography");
        if (datasets.isEmpty() && ontologies.isEmpty() && shapes.isEmpty() && !Files.isDirectory(bibliography)) {
            throw new IllegalArgumentException(folder + " has no .nt or .nt.gz file");
        }
        return new DataFolder(
                datasets,
                queries(folder.resolve("queries"), datasets),
                queries(folder.resolve("questions"), datasets),
                shapes,
                lubm(folder.resolve("lubm")),
                ontologies,
                named(bibliography.resolve("sparqloscope.tsv")),
                named(bibliography.resolve("everyday.tsv")),
                brick(folder.resolve("brick")));
    }

    private static @Nullable Buildings brick(Path folder) throws IOException {
        List<String> patterns = lines(folder.resolve("queries.tsv")).stream()
                .map(line -> line.field(3))
                .toList();
        return patterns.isEmpty()
                ? null
                : new Buildings(Brick.in(folder, "1.2"), Brick.in(folder, "1.4"), Brick.counting(patterns));
    }

    private static List<NamedQuery> named(Path file) throws IOException {
        return Files.exists(file) ? NamedQuery.parse(Files.readString(file), file.toString()) : List.of();
    }

    private static Map<String, Dataset> datasets(Path folder) throws IOException {
        Map<String, Dataset> datasets = new TreeMap<>();
        files(folder, GRAPH_FILE).forEach((name, file) -> datasets.put(name, Dataset.of(name, file)));
        return datasets;
    }

    private static List<Query> queries(Path folder, Map<String, Dataset> datasets) throws IOException {
        Map<String, Path> files = files(folder, QUERY_FILE);
        List<Query> queries = new ArrayList<>();
        Map<String, Path> unlisted = new TreeMap<>(files);
        for (Line line : lines(folder.resolve("expected.tsv"))) {
            String text = Files.readString(line.lookUp(0, files, "query"));
            Query query = Query.of(line.field(0), line.lookUp(1, datasets, "graph"), text);
            queries.add(line.field(2).isEmpty() ? query : query.expecting(line.count(2)));
            unlisted.remove(query.id());
        }
        for (Map.Entry<String, Path> file : unlisted.entrySet()) {
            String text = Files.readString(file.getValue());
            List<Dataset> named = datasets.values().stream()
                    .filter(dataset -> text.startsWith("# " + dataset.name() + ":"))
                    .toList();
            for (Dataset dataset : named.isEmpty() ? datasets.values() : named) {
                queries.add(Query.of(file.getKey(), dataset, text));
            }
        }
        return queries;
    }

    private static List<Query> shapes(Path folder) throws IOException {
        Path graph = files(folder, GRAPH_FILE).get("graph");
        List<Query> shapes = new ArrayList<>();
        for (Line line : lines(folder.resolve("queries.tsv"))) {
            if (graph == null || line.field(1).isEmpty()) {
                throw new IllegalArgumentException(line.place()
                        + (graph == null
                                ? ": there is no graph.nt or graph.nt.gz beside it"
                                : ": a pattern must follow the id and a tab"));
            }
            shapes.add(Query.of(line.field(0), Dataset.of("wikidata", graph), "SELECT * { " + line.field(1) + " }"));
        }
        return shapes;
    }

    private static List<Query> lubm(Path folder) throws IOException {
        Map<String, Dataset> graphs = datasets(folder);
        List<Query> queries = new ArrayList<>();
        for (Line line : lines(folder.resolve("queries.tsv"))) {
            Dataset graph = graphs.get("university");
            if (graph == null) {
                throw new IllegalArgumentException(
                        line.place() + ": there is no university.nt or university.nt.gz beside it");
            }
            String text = "PREFIX ub: <" + LUBM + ">\nSELECT * { " + line.field(2) + " }";
            queries.add(Query.of(line.field(0), graph, text).expecting(line.count(1)));
        }
        return queries;
    }

    private static List<Ontology> ontologies(Path folder) throws IOException {
        Map<String, Dataset> datasets = datasets(folder);
        List<Ontology> ontologies = new ArrayList<>();
        for (Line line : lines(folder.resolve("expected.tsv"))) {
            Dataset dataset = line.lookUp(0, datasets, "graph").inFamily("ontologies");
            ontologies.add(new Ontology(dataset, line.count(1), line.count(2)));
        }
        return ontologies;
    }

    private static Map<String, Path> files(Path folder, Pattern pattern) throws IOException {
        Map<String, Path> found = new TreeMap<>();
        if (Files.isDirectory(folder)) {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.sorted().toList()) {
                    Matcher name = pattern.matcher(String.valueOf(file.getFileName()));
                    if (name.matches()) {
                        found.putIfAbsent(name.group(1), file);
                    }
                }
            }
        }
        return found;
    }

    /** The lines below the heading. */
    private static List<Line> lines(Path file) throws IOException {
        List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
        return IntStream.range(1, lines.size())
                .filter(index -> !lines.get(index).isBlank())
                .mapToObj(index -> new Line(
                        file + ", line " + (index + 1), List.of(lines.get(index).split("\t"))))
                .toList();
    }

    private record Line(String place, List<String> fields) {
        String field(int column) {
            return column < fields.size() ? fields.get(column).strip() : "";
        }

        long count(int column) {
            if (!field(column).matches("\\d{1,18}")) {
                throw new IllegalArgumentException(place + ": '" + field(column) + "' is not a row count");
            }
            return Long.parseLong(field(column));
        }

        <T> T lookUp(int column, Map<String, T> known, String kind) {
            T found = known.get(field(column));
            if (found == null) {
                throw new IllegalArgumentException(
                        place + ": there is no " + kind + " file for '" + field(column) + "'");
            }
            return found;
        }
    }
}
