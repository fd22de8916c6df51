package io.github.rdf4jepp.internal.templates;

import io.github.rdf4jepp.config.EppSailFactory;
import io.github.rdf4jepp.config.EppSailSchema;
import io.github.rdf4jepp.endpoint.EndpointSailFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDFS;
import org.eclipse.rdf4j.repository.config.RepositoryConfig;
import org.jspecify.annotations.Nullable;

/** The part of a configuration that can change without hiding the data: the title, and all that the plugin's SAIL has. */
public final class RepositorySettings {
    private static final Map<String, String> ENDPOINT_KEYS =
            Map.of("Endpoint URL", "endpoint", "Username", "username", "Password", "password", "Token", "token");

    private final Model model = new LinkedHashModel();
    private final Resource root = Values.bnode();
    private final @Nullable Resource sail;
    private final List<Field> fields;

    /** Those of a stored configuration. One without the plugin's SAIL has only its title. */
    public RepositorySettings(RepositoryConfig config) {
        config.export(model, root);
        Optional<Resource> endpoint = nodeOfType(EndpointSailFactory.SAIL_TYPE);
        sail = endpoint.or(() -> nodeOfType(EppSailFactory.SAIL_TYPE)).orElse(null);
        fields =
                RepositoryType.find(endpoint.isPresent() ? "epp-endpoint" : "epp-memory")
                        .orElseThrow()
                        .fields()
                        .stream()
                        .filter(field -> field.name().equals(RepositoryType.TITLE) || (sail != null && isOfSail(field)))
                        .toList();
    }

    /** What a form shows. */
    public List<Field> fields() {
        return fields;
    }

    /** The values that the configuration has, by the field's name. */
    public Map<String, String> values() {
        Map<String, String> values = new HashMap<>(Map.of(RepositoryType.TITLE, ""));
        for (Field field : fields) {
            Models.objectString(model.filter(subjectOf(field), propertyOf(field), null))
                    .ifPresent(value -> values.put(field.name(), value));
        }
        return values;
    }

    /**
     * The configuration with these values. An empty one takes its default, and a field that is not among them stays.
     *
     * @throws IllegalArgumentException naming the field, if a value is not valid
     */
    public RepositoryConfig with(Map<String, String> values) {
        Model changed = new LinkedHashModel(model);
        for (Field field : fields) {
            String value = values.get(field.name());
            if (value != null) {
                changed.remove(subjectOf(field), propertyOf(field), null);
                if (!value.isBlank()) {
                    changed.add(subjectOf(field), propertyOf(field), Values.literal(value.strip()));
                }
            }
        }
        return RepositoryType.parse(changed, root);
    }

    private Optional<Resource> nodeOfType(String type) {
        return model.filter(null, null, Values.literal(type)).subjects().stream()
                .filter(node -> !node.equals(root))
                .findFirst();
    }

    private Resource subjectOf(Field field) {
        return isOfSail(field) ? Objects.requireNonNull(sail) : root;
    }

    private static IRI propertyOf(Field field) {
        return isOfSail(field)
                ? Values.iri(EppSailSchema.NAMESPACE, ENDPOINT_KEYS.getOrDefault(field.name(), field.name()))
                : RDFS.LABEL;
    }

    /** A setting's field is named by its key, and a store's with a capital. */
    private static boolean isOfSail(Field field) {
        return Character.isLowerCase(field.name().charAt(0)) || ENDPOINT_KEYS.containsKey(field.name());
    }
}
