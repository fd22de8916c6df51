package io.github.rdf4jepp.endpoint;

import io.github.rdf4jepp.config.EppSailSchema;
import io.github.rdf4jepp.settings.EndpointSettings;
import io.github.rdf4jepp.settings.Setting;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.sail.config.AbstractSailImplConfig;
import org.eclipse.rdf4j.sail.config.SailConfigException;
import org.jspecify.annotations.Nullable;

/** The configuration of an {@link EndpointSail}: the text of each property, by its local name. */
final class EndpointSailConfig extends AbstractSailImplConfig {
    private static final String URL = "endpoint";
    private static final String USERNAME = "username";
    private static final String PASSWORD = "password";
    private static final String TOKEN = "token";

    private final Map<String, String> texts = new TreeMap<>();

    EndpointSailConfig() {
        super(EndpointSailFactory.SAIL_TYPE);
    }

    @Override
    public void parse(Model model, Resource node) {
        super.parse(model, node);
        for (Statement statement : model.filter(node, null, null)) {
            String property = statement.getPredicate().stringValue();
            String text = statement.getObject().stringValue();
            // A form field that was left empty means the default.
            if (property.startsWith(EppSailSchema.NAMESPACE) && !text.isBlank()) {
                texts.merge(
                        property.substring(EppSailSchema.NAMESPACE.length()), text, (one, other) -> one + " " + other);
            }
        }
    }

    @Override
    public Resource export(Model model) {
        Resource node = super.export(model);
        model.setNamespace("epp", EppSailSchema.NAMESPACE);
        texts.forEach((key, text) -> model.add(node, Values.iri(EppSailSchema.NAMESPACE, key), Values.literal(text)));
        return node;
    }

    @Override
    public void validate() {
        super.validate();
        create();
    }

    /** A SAIL that has not connected yet. */
    EndpointSail create() {
        Map<String, String> left = new TreeMap<>(texts);
        String url = left.remove(URL);
        String username = left.remove(USERNAME);
        String password = left.remove(PASSWORD);
        String token = left.remove(TOKEN);
        if (url == null) {
            throw new SailConfigException("the setting " + URL + " must give the endpoint's URL");
        } else if (username == null ? password != null : token != null) {
            throw new SailConfigException("give either " + USERNAME + " with " + PASSWORD + ", or " + TOKEN);
        }
        try {
            EndpointSail sail = new EndpointSail(url);
            if (username != null) {
                sail.setUsernameAndPassword(username, Objects.requireNonNullElse(password, ""));
            } else if (token != null) {
                sail.setToken(token);
            }
            EndpointSettings.all().forEach(setting -> set(sail, setting, left.remove(setting.key())));
            if (!left.isEmpty()) {
                throw new SailConfigException(
                        "an endpoint has no setting " + left.keySet().iterator().next() + "; it has "
                                + List.of(URL, USERNAME, PASSWORD, TOKEN) + " and " + EndpointSettings.all());
            }
            return sail;
        } catch (IllegalArgumentException e) {
            throw new SailConfigException(e.getMessage(), e);
        }
    }

    private static <T> void set(EndpointSail sail, Setting<T> setting, @Nullable String text) {
        if (text != null) {
            sail.set(setting, setting.parse(text));
        }
    }
}
