package io.github.rdf4jepp.internal.reasoning.rule;

import io.github.rdf4jepp.internal.graph.Graph;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** A rule set, read from a resource in the notation that {@code docs/architecture.md} describes. */
public final class RuleFile {
    private static final Pattern TOKEN = Pattern.compile("<-|[@?]?[\\w-]+(?::[\\w-]*)?|\\S");
    private static final Map<String, String> NAMESPACES =
            Map.of("rdf", RDF.NAMESPACE, "rdfs", RDFS.NAMESPACE, "owl", OWL.NAMESPACE);
    private static final Map<String, RuleFile> FILES = new ConcurrentHashMap<>();

    final List<Template> templates = new ArrayList<>();
    final List<IRI> constants = new ArrayList<>();

    /** In the order of {@link Layers}, and then those that the file names. */
    private final List<String> layers = new ArrayList<>(List.of("", "step", "stated", "value", "unnamed", "false"));

    private final Deque<String> tokens = new ArrayDeque<>();
    private final List<String> variables = new ArrayList<>();
    private boolean allowsLiteralSubjects;

    private RuleFile(String name) {
        include(name);
        while (!tokens.isEmpty()) {
            if (skip("@include")) {
                String included = tokens.pop();
                expect(".");
                include(included);
                continue;
            } else if (skip("@literal-subjects")) {
                allowsLiteralSubjects = true;
            } else {
                templates.add(template());
            }
            expect(".");
        }
    }

    /** The rule set of this name. */
    public static RuleFile named(String name) {
        return FILES.computeIfAbsent(name, RuleFile::new);
    }

    /** The names of its rules. */
    public Set<String> names() {
        return templates.stream().map(Template::name).collect(Collectors.toSet());
    }

    /** Whether its rules pass on triples with a literal as their subject, which no query sees. */
    public boolean allowsLiteralSubjects() {
        return allowsLiteralSubjects;
    }

    /** Whether it gives {@code owl:sameAs} a meaning. */
    public boolean hasEquality() {
        return constants.contains(OWL.SAMEAS);
    }

    private void include(String name) {
        try (InputStream in = Objects.requireNonNull(RuleFile.class.getResourceAsStream(name + ".rules"), name)) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8).replaceAll("#.*", "");
            List<String> read =
                    TOKEN.matcher(text).results().map(token -> token.group()).toList();
            for (int i = read.size() - 1; i >= 0; i--) {
                tokens.push(read.get(i));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Template template() {
        variables.clear();
        Set<String> flags = new HashSet<>();
        while (!tokens.element().endsWith(":")) {
            flags.add(tokens.pop());
        }
        String name = tokens.pop().replaceAll("^_|:$", "");
        List<Atom> heads = skip("false")
                ? List.of(new Atom(constant(RDF.TYPE), constant(RDF.TYPE), constant(RDF.TYPE), Layers.FALSE, false))
                : list(() -> atom(false));
        List<Template.Item> items = skip("<-") ? list(this::item) : List.of();
        return new Template(name, flags, heads, items, variables.size());
    }

    private Template.Item item() {
        boolean isHidden = skip("some");
        if (skip("[")) {
            return new Template.Specialized(closed(atom(true), "]"), !isHidden);
        } else if (skip("{")) {
            return new Template.Kept(closed(atom(true), "}"));
        } else if (skip("datatypes")) {
            return new Template.EachDatatype(term());
        } else if (skip("each")) {
            return new Template.Each(List.of(closed(term(), "in")), term());
        } else if (skip("pairs")) {
            return new Template.Each(List.of(term(), closed(term(), "in")), term());
        } else if (skip("all")) {
            return new Template.All(closed(term(), "in"), closed(term(), "("), closed(list(() -> atom(false)), ")"));
        } else if (skip("chain")) {
            return new Template.Chain(closed(term(), "("), term(), closed(term(), ")"));
        }
        String first = tokens.pop();
        if (skip("(")) {
            return new Template.Kept(new Call(BuiltIn.named(first), closed(list(this::term), ")"), Graph.ANY));
        }
        tokens.push(first);
        return new Template.Kept(atom(false));
    }

    private Atom atom(boolean inSchema) {
        int layer = tokens.element().matches("\\w+") ? indexOf(tokens.pop(), layers) : Layers.WHOLE;
        return new Atom(term(), term(), term(), layer, inSchema);
    }

    private int term() {
        String token = tokens.pop();
        if (token.startsWith("?")) {
            return Rule.variable(indexOf(token, variables));
        }
        String[] parts = token.split(":", 2);
        return constant(
                token.equals("a")
                        ? RDF.TYPE
                        : Values.iri(Objects.requireNonNull(NAMESPACES.get(parts[0]), token), parts[1]));
    }

    private int constant(IRI term) {
        return indexOf(term, constants);
    }

    private <T> List<T> list(Supplier<T> reader) {
        List<T> read = new ArrayList<>();
        do {
            read.add(reader.get());
        } while (skip(","));
        return List.copyOf(read);
    }

    private <T> T closed(T read, String token) {
        expect(token);
        return read;
    }

    private void expect(String token) {
        if (!skip(token)) {
            throw new IllegalStateException("a rule file has " + tokens.peek() + " in place of " + token);
        }
    }

    private boolean skip(String token) {
        return token.equals(tokens.peek()) && tokens.remove(token);
    }

    private static <T> int indexOf(T element, List<T> known) {
        if (!known.contains(element)) {
            known.add(element);
        }
        return known.indexOf(element);
    }
}
