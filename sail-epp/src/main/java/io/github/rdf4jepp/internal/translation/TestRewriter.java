package io.github.rdf4jepp.internal.translation;

import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.syntax.LiftedPath;
import io.github.rdf4jepp.internal.syntax.Outline;
import io.github.rdf4jepp.internal.syntax.Token;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Ties one path to its place in the query: the variables that it reads and binds, and the SPARQL in its tests. */
final class TestRewriter implements PathTranslator.Tests {
    private final QueryRewriter rewriter;
    private final OutlinedQuery query;
    private final Names names;
    private final Place place;
    private final List<OutlinedQuery.Piece> before;
    private final Set<String> boundHere;
    private final LiftedPath path;
    private final Parameters parameters = new Parameters();

    /** The variables that mean in a test what they mean outside it. Any other is local. */
    private final Set<String> shared = new HashSet<>();

    /** {@code before} is what comes earlier in the group, and {@code boundHere} what the path's own statement binds. */
    TestRewriter(
            QueryRewriter rewriter,
            Place place,
            List<OutlinedQuery.Piece> before,
            Set<String> boundHere,
            LiftedPath path) {
        this.rewriter = rewriter;
        this.query = rewriter.query;
        this.names = rewriter.names;
        this.place = place;
        this.before = before;
        this.boundHere = boundHere;
        this.path = path;
    }

    Pattern pairs(Term from, Term to) {
        path.grammar().variables(path.path()).forEach((name, position) -> {
            shared.add(name);
            parameters.addOwn(variable(name), () -> range(variable(name), position));
        });
        for (TripleTest test : path.grammar().tests(path.path())) {
            if (test instanceof TripleTest.Condition condition) {
                findInputs(condition);
            }
        }
        return new PathTranslator(names, rewriter.target, path.grammar(), this, parameters, place.counts())
                .pairs(Paths.normalize(path.path()), from, to);
    }

    @Override
    public Term variable(String name) {
        return place.variable(name);
    }

    @Override
    public Condition embedded(TripleTest.Embedded test, Map<Position, Term> triple) {
        Outline.Part part = query.outline.of(test);
        Map<String, Term> renamed = new HashMap<>();
        Set<String> given = new HashSet<>();
        for (String name : variablesOf(test).keySet()) {
            boolean isShared = test instanceof TripleTest.Condition && shared.contains(name);
            renamed.put("?" + name, isShared ? variable(name).given() : names.fresh());
            if (isShared) {
                given.add(name);
            }
        }
        // A constant cannot stand everywhere that a variable can, so beyond plain expressions it gets a variable.
        Pattern constants = new Pattern();
        boolean plain = test instanceof TripleTest.Condition condition
                && part.children().isEmpty()
                && !condition.expression().toUpperCase(Locale.ROOT).contains("BOUND");
        boolean wrapped = false;
        for (Position position : Position.values()) {
            Term term = Objects.requireNonNull(triple.get(position));
            if (test.positions().contains(position)) {
                if (term.isConstant() && !plain) {
                    Term constant = term;
                    term = names.fresh();
                    constants.add(Pattern.values(term, List.of(constant)));
                    wrapped = true;
                }
                if (test instanceof TripleTest.Constraint constraint) {
                    renamed.put("?" + constraint.variable(), term.given());
                    given.add(constraint.variable());
                } else {
                    renamed.put(
                            position.keyword(),
                            new Term(enclosed(term), term.given().kind(), term.iri()));
                }
            }
        }
        String text = rewriter.copy(
                test instanceof TripleTest.Constraint ? part.children().get(0) : part,
                new Place(renamed, place.shared(), given, false, true, place.inGraph()));
        Condition condition = test instanceof TripleTest.Constraint
                ? new Condition("EXISTS " + text, false)
                : new Condition(text, true);
        return wrapped ? Condition.exists(constants.filter(condition)) : condition;
    }

    /** In {@code _o-1}, a constant must not run into what follows. */
    private static String enclosed(Term term) {
        return term.isConstant() ? "(" + term + ")" : term.text();
    }

    private void findInputs(TripleTest.Condition condition) {
        variablesOf(condition).forEach((name, token) -> {
            if (shared.contains(name)) {
                return;
            } else if (place.outer().contains(name) || InScope.of(query, before).contains(name)) {
                shared.add(name);
                addInput(name);
            } else if (condition.variables().contains(name) || boundHere.contains(name)) {
                throw new Refusal("a standard query can give a test only the variables that earlier patterns of its"
                                + " own group bind, and ?" + name + " is none")
                        .at(query.source, token.start());
            } else {
                rewriter.target.avoid("a variable in a test's EXISTS");
            }
        });
    }

    private void addInput(String name) {
        Term variable = variable(name);
        Supplier<Pattern> source = sourceOf(name);
        if (source == null) {
            rewriter.target.avoid("a test's variable that may be unbound");
        }
        parameters.addOuter(variable, () -> {
            if (source != null) {
                return source.get().distinct(List.of(variable), rewriter.target);
            } else if (place.inExists()) {
                return new Pattern();
            }
            throw new Refusal("this path needs groups of its own, which cannot see ?" + name
                    + ". Bind that by a triple pattern, or by VALUES without UNDEF, earlier in the same group");
        });
    }

    /** A copy of an earlier element of the group that binds the variable in each of its rows. */
    private @Nullable Supplier<Pattern> sourceOf(String name) {
        for (int i = 0; i < before.size(); i++) {
            OutlinedQuery.Piece piece = before.get(i);
            int end = i + 1;
            while (piece.is("VALUES") && !before.get(end - 1).is("}")) {
                end++;
            }
            List<OutlinedQuery.Piece> element = before.subList(i, end);
            List<OutlinedQuery.Piece> earlier = before.subList(0, i);
            if (!(piece.is("VALUES") || piece.is(Outline.Kind.TRIPLES))
                    || !InScope.of(query, element).contains(name)) {
                continue;
            } else if (piece.is(Outline.Kind.TRIPLES)) {
                return () -> new TriplesRewriter(rewriter, place, earlier).pattern(piece.asPart());
            } else if (element.stream().noneMatch(word -> word.is("UNDEF"))) {
                Outline.Part values = new Outline.Part(
                        Outline.Kind.TERM,
                        piece.token().start(),
                        before.get(end - 1).end(),
                        List.of());
                return () -> new Pattern().add(rewriter.copy(values, place));
            }
        }
        return null;
    }

    /** The terms that a path variable takes in turn. */
    private Pattern range(Term variable, Position position) {
        rewriter.target.avoid("a path variable that some walks do not bind");
        Term one = names.fresh();
        Term other = names.fresh();
        Pattern uses = position == Position.PREDICATE
                ? new ClosurePattern(rewriter.target, names).triple(one, variable, other, false)
                : Pattern.union(List.of(Pattern.triple(variable, one, other), Pattern.triple(other, one, variable)));
        return place.counts() ? uses.distinct(List.of(variable), rewriter.target) : uses;
    }

    private Map<String, Token> variablesOf(TripleTest test) {
        return Objects.requireNonNull(query.lifted.fragments().get(test)).variables();
    }
}
