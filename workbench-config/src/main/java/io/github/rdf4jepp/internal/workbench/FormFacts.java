package io.github.rdf4jepp.internal.workbench;

import static io.github.rdf4jepp.internal.workbench.PageFacts.add;

import io.github.rdf4jepp.internal.templates.Field;
import io.github.rdf4jepp.internal.templates.RepositoryType;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/** Forms, as {@code forms.xsl} reads them. A page is cached, saved and shared, so a secret never comes back in one. */
final class FormFacts {
    private FormFacts() {}

    /** What was entered, for the controls of the same names in one of Workbench's own forms. */
    static Findings entered(Visit visit) {
        return page -> visit.parameters()
                .forEach((name, value) -> add(
                        page,
                        "entered",
                        Map.of("name", name, "value", visit.command().equals("create") ? withoutLogin(value) : value)));
    }

    /** A form of the plugin's own. A field that has no value shows its first. */
    static Findings form(Map<String, String> attributes, List<Field> fields, Map<String, String> values) {
        return page -> {
            Element form = add(page, "form", attributes);
            fields.forEach(field -> addField(form, field, values.getOrDefault(field.name(), field.initialValue())));
        };
    }

    /** Takes {@code user:password@} out of each URL. */
    static String withoutLogin(String text) {
        return text.replaceAll("(?<=://)[^/\\s]*@", "");
    }

    private static void addField(Element form, Field field, String given) {
        // Workbench's script finds these two by id, and the page before sends them under the same names.
        String id = switch (field.name()) {
            case RepositoryType.ID -> "id";
            case RepositoryType.TITLE -> "title";
            default -> field.name().replace(' ', '-');
        };
        String value = field.isSecret() ? "" : withoutLogin(given);
        Element described = add(
                form,
                "field",
                Map.of(
                        "id", id,
                        "name", field.name(),
                        "input", field.isSecret() ? "password" : "text",
                        "label", field.label(),
                        "help", field.help(),
                        "placeholder", field.placeholder(),
                        "value", value,
                        "withheld", String.valueOf(!value.equals(given))));
        // A configuration that was written by hand may spell its choice in another way.
        Stream<String> own = field.choices().isEmpty() || value.isEmpty() ? Stream.empty() : Stream.of(value);
        Stream.concat(field.choices().stream(), own)
                .distinct()
                .forEach(choice -> add(described, "choice", Map.of("value", choice)));
    }
}
