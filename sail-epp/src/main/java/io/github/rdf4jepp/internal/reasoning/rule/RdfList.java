package io.github.rdf4jepp.internal.reasoning.rule;

import com.carrotsearch.hppc.IntHashSet;
import io.github.rdf4jepp.internal.graph.Terms;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/**
 * An RDF list as it is stated.
 *
 * @param triples those that it is made of
 * @param fault what is wrong with it, as a clause; or null
 */
public record RdfList(
        List<Integer> members, List<Atom> triples, @Nullable String fault) {
    /** Gives the objects that are stated for a subject and a predicate. */
    public interface Source {
        /** Each once. */
        Collection<Integer> objects(int subject, int predicate);
    }

    /** The list that begins at a cell. */
    public static RdfList read(int head, Source source, Terms terms) {
        int first = terms.id(RDF.FIRST);
        int rest = terms.id(RDF.REST);
        int nil = terms.id(RDF.NIL);
        List<Integer> members = new ArrayList<>();
        List<Atom> triples = new ArrayList<>();
        IntHashSet cells = new IntHashSet();
        int cell = head;
        while (cell != nil) {
            if (!cells.add(cell)) {
                return new RdfList(members, triples, "runs in a circle");
            }
            Collection<Integer> firsts = source.objects(cell, first);
            Collection<Integer> rests = source.objects(cell, rest);
            if (firsts.size() != 1 || rests.size() != 1) {
                return new RdfList(
                        members,
                        triples,
                        "has " + firsts.size() + " rdf:first and " + rests.size() + " rdf:rest at "
                                + name(cell, terms));
            }
            int member = firsts.iterator().next();
            int next = rests.iterator().next();
            members.add(member);
            triples.add(new Atom(cell, first, member, Layers.STATED, true));
            triples.add(new Atom(cell, rest, next, Layers.STATED, true));
            cell = next;
        }
        return new RdfList(members, triples, null);
    }

    /** A term as a message shows it. */
    public static String name(int id, Terms terms) {
        Value term = terms.value(id);
        return term.isIRI() ? "<" + term + ">" : term.toString();
    }
}
