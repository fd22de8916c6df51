package io.github.rdf4jepp.internal.workbench;

import io.github.rdf4jepp.internal.templates.RepositoryType;
import io.github.rdf4jepp.internal.templates.Vocabulary;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.rdf4j.repository.config.RepositoryConfig;

/** New repository. It never replaces a configuration, which would hide the data that the old one's store holds. */
final class CreatePage {
    /** What Workbench's own forms call the id. */
    private static final List<String> ID_FIELDS = List.of(RepositoryType.ID, "Local repository ID");

    private CreatePage() {}

    static Page form(Visit visit) throws IOException, ServletException {
        Optional<RepositoryType> own = RepositoryType.find(visit.parameter("type"));
        if (own.isEmpty()) {
            return visit.showStock(Map.of("type", visit.parameter("type")));
        }
        RepositoryType type = own.get();
        return visit.showStock(Map.of())
                .with(FormFacts.form(
                        Map.of("type", type.id(), "name", type.name()), type.fields(), visit.parameters()));
    }

    static Page create(Visit visit) throws IOException, ServletException {
        Optional<RepositoryType> own = RepositoryType.find(visit.parameter("type"));
        if (own.isPresent()) {
            RepositoryConfig config = own.get().configure(Vocabulary.RDF4J_4, visit.parameters());
            requireFree(config.getID(), visit);
            visit.server().manager().addRepositoryConfig(config);
            return Page.redirect(visit, "../" + config.getID() + "/summary");
        }
        String field = ID_FIELDS.stream()
                .filter(name -> !visit.parameter(name).isBlank())
                .findFirst()
                .orElseThrow(() -> Refusal.badRequest("Give the repository an id."));
        visit.parameters().put(field, visit.parameter(field).strip());
        requireFree(visit.parameter(field), visit);
        return visit.runStock(true);
    }

    private static void requireFree(String id, Visit visit) {
        if (id.equals("SYSTEM") || id.equals(visit.stock().setting("no-repository-id"))) {
            throw Refusal.badRequest("RDF4J keeps the id " + id + " for itself. Choose another.");
        } else if (visit.server().manager().hasRepositoryConfig(id)) {
            throw new Refusal(
                    HttpServletResponse.SC_CONFLICT,
                    "The repository '" + id
                            + "' exists already, and was not changed. Choose another id, or change that one on its Settings page.");
        }
    }
}
