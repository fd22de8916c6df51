package io.github.rdf4jepp.internal.syntax;

import io.github.rdf4jepp.internal.path.Grammar;
import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Paths;
import io.github.rdf4jepp.internal.path.TripleTest;
import io.github.rdf4jepp.internal.path.Walks;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a scan has lifted so far. Names are resolved at the end, because a definition may follow its use. */
final class Findings {
    final Markers markers;
    final Map<TripleTest, Fragment> fragments = new IdentityHashMap<>();
    final List<String> services = new ArrayList<>();
    final List<Fragment> patterns = new ArrayList<>();
    final Corrections corrections = new Corrections();
    boolean extended;

    private final Source source;
    private final @Nullable String base;
    private final List<Scoped<LiftedPath>> paths = new ArrayList<>();
    private final List<Scoped<Token>> references = new ArrayList<>();
    private final List<Scoped<Consumer<Grammar>>> checks = new ArrayList<>();
    private final Set<Scope> defining = new LinkedHashSet<>();
    private int definitions;

    private record Scoped<T>(T item, Scope scope) {}

    Findings(Source source, @Nullable String base) {
        this.base = base;
        this.source = source;
        this.markers = Markers.absentFrom(source.text());
    }

    /** Records a path and gives its index. */
    int addPath(Path path, Scope scope, @Nullable Walks walks, int start, int end) {
        paths.add(new Scoped<>(new LiftedPath(path, Grammar.EMPTY, walks, start, end), scope));
        return paths.size() - 1;
    }

    /** The variables that a recorded path binds besides its ends. Call it only when the whole text is read. */
    List<String> variablesOf(int index) {
        Scoped<LiftedPath> found = paths.get(index);
        return List.copyOf(found.scope.grammar().variables(found.item.path()).keySet());
    }

    /** Records a check that needs all the definitions that are visible in a scope. */
    void checkLater(Scope scope, Consumer<Grammar> check) {
        checks.add(new Scoped<>(check, scope));
    }

    void addReference(Token name, Scope scope) {
        references.add(new Scoped<>(name, scope));
    }

    int referenceCount() {
        return references.size();
    }

    Set<String> referencesSince(int count) {
        return references.subList(count, references.size()).stream()
                .map(reference -> reference.item.name())
                .collect(Collectors.toUnmodifiableSet());
    }

    void define(Token name, Path body, Scope scope) {
        if (++definitions > SyntaxLimits.DEFINITIONS) {
            throw source.tooLarge(name.start(), "the number of named paths", SyntaxLimits.DEFINITIONS);
        }
        scope.define(name, body, source);
        defining.add(scope);
        extended = true;
    }

    LiftedQuery resolve(Rewrite rewrite, Map<String, String> prefixes) {
        references.forEach(reference -> reference.scope.requireDefined(reference.item, source));
        defining.forEach(scope -> scope.check(source));
        List<LiftedPath> resolved = new ArrayList<>();
        for (Scoped<LiftedPath> found : paths) {
            LiftedPath lifted = found.item;
            Grammar grammar = found.scope.grammar();
            int depth = 0;
            for (Path body : grammar.withDefinitions(lifted.path())) {
                depth += Paths.depth(body);
            }
            if (depth > SyntaxLimits.NESTING_THROUGH_NAMES) {
                throw source.tooLarge(
                        lifted.start(),
                        "the nesting of this path and its definitions",
                        SyntaxLimits.NESTING_THROUGH_NAMES);
            }
            resolved.add(new LiftedPath(lifted.path(), grammar, lifted.walks(), lifted.start(), lifted.end()));
        }
        checks.forEach(check -> check.item.accept(check.scope.grammar()));
        corrections.find(source, base, markers);
        List<LiftedOperation> operations = corrections.operations().stream()
                .filter(text -> !text.isEmpty())
                .map(text -> new LiftedOperation(rewrite.part(text.prologue().start(), text.end()), text.hasUsing()))
                .toList();
        return new LiftedQuery(
                source,
                rewrite,
                markers,
                prefixes,
                resolved,
                fragments,
                patterns,
                services,
                operations,
                extended,
                corrections.areNeeded());
    }
}
