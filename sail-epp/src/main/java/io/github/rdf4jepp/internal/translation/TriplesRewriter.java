package io.github.rdf4jepp.internal.translation;

import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.syntax.LiftedPath;
import io.github.rdf4jepp.internal.syntax.Outline;
import io.github.rdf4jepp.internal.syntax.Token;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/** Translates one subject's property list, with the brackets and collections in it. */
final class TriplesRewriter {
    private final QueryRewriter rewriter;
    private final OutlinedQuery query;
    private final Names names;
    private final Place place;
    private final List<OutlinedQuery.Piece> before;
    private final ClosurePattern closure;
    private final Pattern pattern = new Pattern();
    private final Set<String> boundHere = new HashSet<>();
    private boolean translated;
    private boolean renamed;

    /** {@code before} is what comes earlier in the group. */
    TriplesRewriter(QueryRewriter rewriter, Place place, List<OutlinedQuery.Piece> before) {
        this.rewriter = rewriter;
        this.query = rewriter.query;
        this.names = rewriter.names;
        this.place = place;
        this.before = before;
        this.closure = new ClosurePattern(rewriter.target, names);
    }

    /** The user's own text if that will do. */
    String rewrite(Outline.Part triples) {
        Pattern whole = pattern(triples);
        rewriter.changed |= translated;
        return translated || renamed
                ? Pattern.indented(whole.toString(), query.indentationAt(triples.start()))
                : query.original(triples);
    }

    Pattern pattern(Outline.Part triples) {
        List<Outline.Part> parts = triples.children();
        properties(term(parts.get(0)), parts.subList(1, parts.size()));
        return pattern;
    }

    private void properties(Term subject, List<Outline.Part> parts) {
        Outline.Part verb = null;
        for (Outline.Part part : parts) {
            if (part.kind() == Outline.Kind.VERB) {
                verb = part;
            } else if (verb != null) {
                Term object = term(part);
                try {
                    link(subject, verb, object);
                } catch (Refusal refusal) {
                    throw refusal.at(query.source, verb.start());
                }
            }
        }
    }

    private void link(Term subject, Outline.Part verb, Term object) {
        LiftedPath path = query.path(verb);
        if (path == null) {
            triple(subject, term(verb), object);
            return;
        }
        if (rewriter.target.cautious()) {
            requireReliable(subject, path, object);
        }
        translated = true;
        pattern.add(new TestRewriter(rewriter, place, before, boundHere, path).pairs(subject, object));
    }

    private void requireReliable(Term subject, LiftedPath path, Term object) {
        Paths.forEachOutsideTests(Paths.normalize(path.path()), part -> {
            if (!(part instanceof Path.Sequence) && !isPlainStep(part)) {
                avoidWhereFragile();
            }
        });
        for (TripleTest test : path.grammar().tests(path.path())) {
            if (test instanceof TripleTest.Is is
                    && (is.term().equals(subject.iri()) || is.term().equals(object.iri()))) {
                rewriter.target.avoid("a pattern that has one term twice");
            }
        }
    }

    private void triple(Term subject, Term predicate, Term object) {
        IRI iri = predicate.iri();
        if (iri == null ? rewriter.target.reasons() : !isStated(iri)) {
            avoidWhereFragile();
            translated = true;
        }
        pattern.add(closure.triple(subject, predicate, object, place.counts()));
    }

    private boolean isPlainStep(Path path) {
        return path instanceof Path.Step step
                && step.test() instanceof TripleTest.Is is
                && is.position() == Position.PREDICATE
                && Set.of(Position.SUBJECT, Position.OBJECT).equals(EnumSet.of(step.from(), step.to()))
                && isStated(is.term());
    }

    private boolean isStated(Value predicate) {
        return Entailment.step(predicate).equals(rewriter.target.entailment().stated(predicate));
    }

    /** RDF4J lets a closure or a sub-select under {@code GRAPH} cross from one graph to another. */
    private void avoidWhereFragile() {
        if (place.inGraph() || rewriter.target.trust() == Target.Trust.PLAIN_STEPS) {
            rewriter.target.avoid("more than plain steps here");
        }
    }

    private Term term(Outline.Part part) {
        Token first = query.first(part);
        if (first.is("[")) {
            Term node = names.fresh();
            properties(node, part.children());
            return node;
        } else if (first.is("(")) {
            return collection(part.children());
        } else if (first.is("<<")) {
            throw new Refusal("SPARQL 1.1 has no quoted triples");
        } else if (first.is("~") || first.is("{|")) {
            throw new Refusal("SPARQL 1.1 has no annotations");
        } else if (first.isIri()) {
            return names.constant(query.prologue.iri(first));
        } else if (first.kind() == Token.Kind.BLANK_NODE) {
            // A label may not span two groups, and a translation can split one.
            place.renamed().computeIfAbsent(first.text(), label -> names.fresh());
        }
        Term other = place.renamed().get(Place.key(first));
        renamed |= other != null;
        if (first.kind() == Token.Kind.VARIABLE) {
            boundHere.add(first.name());
            return place.variable(first.name());
        }
        return other != null ? other : new Term(query.original(part), Term.Kind.CONSTANT, null);
    }

    private Term collection(List<Outline.Part> members) {
        Term rest = names.constant(RDF.NIL);
        for (int i = members.size() - 1; i >= 0; i--) {
            Term cell = names.fresh();
            triple(cell, names.constant(RDF.FIRST), term(members.get(i)));
            triple(cell, names.constant(RDF.REST), rest);
            rest = cell;
        }
        return rest;
    }
}
