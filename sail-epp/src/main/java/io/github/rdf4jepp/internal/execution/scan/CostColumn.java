package io.github.rdf4jepp.internal.execution.scan;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.QuotedSubjects;
import io.github.rdf4jepp.internal.graph.SparseRows;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.plan.CostGroup;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.plan.SubPattern;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** Reads a cost straight from the arrays of a predicate, where its group is one triple pattern on a position or a quoted triple. */
final class CostColumn {
    private final Links links;
    private final Execution execution;

    /** For the pattern's subject, or each part of its quoted triple: the ordinal of a position, or the complement of an id. */
    private final int[] parts;

    private @Nullable SparseRows rows;
    private @Nullable QuotedSubjects quoted;

    private CostColumn(Links links, int[] parts, Execution execution) {
        this.links = links;
        this.parts = parts;
        this.execution = execution;
    }

    /** Null for a group of another form. The instance is a reading of it. */
    static @Nullable CostColumn of(CostGroup group, SubPattern.Instance instance, Frame tests, int[] positions) {
        if (!(instance.root() instanceof Node.Triple triple)
                || group.value() < 0
                || triple.object() != instance.places()[group.value()]
                || triple.place().graph() != Slots.NONE
                || triple.place().web() != null) {
            return null;
        }
        Value predicate = instance.slots().constantAt(triple.predicate());
        int link = IntArrayList.from(instance.places()).indexOf(triple.subject());
        if (predicate == null || link < 0) {
            return null;
        }
        int subject = group.pattern().links().get(link).slot();
        int[] parts = group.quotations().stream()
                .filter(quotation -> quotation.slot() == subject)
                .findFirst()
                .map(quotation -> new int[] {quotation.subject(), quotation.predicate(), quotation.object()})
                .orElse(new int[] {subject});
        for (int i = 0; i < parts.length; i++) {
            int position = IntArrayList.from(positions).indexOf(parts[i]);
            if (position < 0 && tests.slots.constantAt(parts[i]) == null) {
                return null;
            }
            parts[i] = position < 0 ? ~tests.row[parts[i]] : position;
        }
        Execution execution = tests.execution;
        Graph graph = execution.graphs(triple.place()).union();
        return graph.isLocal() ? new CostColumn(graph.links(execution.terms.id(predicate)), parts, execution) : null;
    }

    /** See {@link CostSource#soleValue}. */
    int soleValue(int subject, int predicate, int object) {
        if (rows == null && quoted == null) {
            findArrays();
        }
        int first = term(0, subject, predicate, object);
        if (quoted != null) {
            return quoted.soleObject(first, term(1, subject, predicate, object), term(2, subject, predicate, object));
        } else if (rows == null) {
            return QuotedSubjects.UNKNOWN;
        }
        int row = rows.row(first);
        if (row < 0) {
            return QuotedSubjects.NONE;
        }
        int edge = rows.start(row);
        return rows.start(row + 1) == edge + 1 ? rows.target(edge) : QuotedSubjects.UNKNOWN;
    }

    private void findArrays() {
        Adjacency arrays = links.adjacency();
        if (arrays != null && parts.length == 1) {
            rows = arrays.rows(Position.SUBJECT);
        } else if (arrays != null) {
            quoted = arrays.quotedSubjects(execution.terms, execution.guard);
        }
    }

    private int term(int part, int subject, int predicate, int object) {
        int choice = parts[part];
        return choice < 0 ? ~choice : choice == 0 ? subject : choice == 1 ? predicate : object;
    }
}
