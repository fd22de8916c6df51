package io.github.rdf4jepp.internal.templates;

import io.github.rdf4jepp.settings.EndpointSettings;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Setting;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.repository.config.ConfigTemplate;
import org.eclipse.rdf4j.repository.config.RepositoryConfig;
import org.eclipse.rdf4j.repository.config.RepositoryConfigException;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;

/**
 * A kind of repository that users can create. The list is in {@code types.txt}.
 *
 * @param id the template's name, as Console's {@code create} takes it
 * @param name what Workbench shows
 */
public record RepositoryType(String id, String name) {
    /** The variable that holds a repository's id, as in RDF4J's own templates. */
    public static final String ID = "Repository ID";

    /** The variable that holds a repository's title. */
    public static final String TITLE = "Repository title";

    private static final Pattern SETTINGS_LINE = Pattern.compile("(?m)^( *)\\{%(endpoint )?settings%}$");

    private static final List<RepositoryType> ALL = Resources.text(RepositoryType.class, "types.txt")
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .map(line -> line.split("\\s+", 2))
            .map(columns -> new RepositoryType(columns[0], columns[1]))
            .toList();

    /** Every type, in the order of the menu. */
    public static List<RepositoryType> all() {
        return ALL;
    }

    /** The type with this id, unless it is one of RDF4J's own. */
    public static Optional<RepositoryType> find(String id) {
        return ALL.stream().filter(type -> type.id.equals(id)).findFirst();
    }

    /** The template, in the form that RDF4J's {@link ConfigTemplate} reads. */
    public String template(Vocabulary vocabulary) {
        String outline = Resources.text(RepositoryType.class, vocabulary.folder() + "/" + id + ".ttl");
        return SETTINGS_LINE
                .matcher(outline)
                .replaceAll(line ->
                        Matcher.quoteReplacement((line.group(2) == null ? Settings.all() : EndpointSettings.all())
                                .stream()
                                        .map(setting -> line.group(1) + "epp:" + setting.key() + " \""
                                                + variable(setting, line.group(2) != null) + "\"")
                                        .collect(Collectors.joining(" ;\n"))));
    }

    /** The template's variables, in order. They are the same in each vocabulary. */
    public List<Field> fields() {
        return new ConfigTemplate(template(Vocabulary.RDF4J_4))
                .getVariableMap().entrySet().stream()
                        .map(variable -> new Field(variable.getKey(), variable.getValue()))
                        .toList();
    }

    /**
     * The values of this type's fields, ready to stand between a template's quotes, which RDF4J leaves to its caller.
     *
     * @throws IllegalArgumentException naming the field, if a value does not have the form that it needs
     */
    public Map<String, String> quote(Map<String, String> values) {
        Map<String, String> quoted = new HashMap<>();
        for (Field field : fields()) {
            String value = values.getOrDefault(field.name(), "").strip();
            if (!value.isEmpty()) {
                field.check(value);
                quoted.put(
                        field.name(),
                        value.replaceAll("[\\\\\"]", "\\\\$0")
                                .replace("\n", "\\n")
                                .replace("\r", "\\r"));
            }
        }
        return quoted;
    }

    /** The configuration, in Turtle, for the values of a form. A field that is missing or empty takes its default. */
    public String render(Vocabulary vocabulary, Map<String, String> values) {
        return new ConfigTemplate(template(vocabulary)).render(quote(values));
    }

    /**
     * What {@link #render} gives, parsed.
     *
     * @throws IllegalArgumentException naming the field, if a value is not valid
     */
    public RepositoryConfig configure(Vocabulary vocabulary, Map<String, String> values) {
        try {
            Model model = Rio.parse(new StringReader(render(vocabulary, values)), "", RDFFormat.TURTLE);
            return parse(
                    model, Models.subject(model.filter(null, RDF.TYPE, null)).orElseThrow());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Throws {@link IllegalArgumentException} if the configuration is not valid. */
    static RepositoryConfig parse(Model model, Resource node) {
        try {
            RepositoryConfig config = RepositoryConfig.create(model, node);
            config.validate();
            return config;
        } catch (RepositoryConfigException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** Free text has no default here, so that a configuration holds only what its author chose. */
    private static String variable(Setting<?> setting, boolean isOfEndpoint) {
        Stream<?> alternatives = Stream.empty();
        if (setting.defaultValue() instanceof Boolean) {
            alternatives = Stream.of(true, false);
        } else if (setting.defaultValue() instanceof Enum<?> constant) {
            alternatives = Stream.of(constant.getDeclaringClass().getEnumConstants());
        }
        String first = Field.printDefault(setting);
        String others = alternatives
                .filter(value -> !isOfEndpoint || value != Rules.OWL_RL)
                .map(Object::toString)
                .filter(value -> !value.equals(first))
                .collect(Collectors.joining("|"));
        return "{%" + setting.key() + (others.isEmpty() ? "" : "|" + first + "|" + others) + "%}";
    }
}
