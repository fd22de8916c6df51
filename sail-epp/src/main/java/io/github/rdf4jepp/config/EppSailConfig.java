package io.github.rdf4jepp.config;

import io.github.rdf4jepp.settings.Setting;
import io.github.rdf4jepp.settings.Settings;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.sail.config.AbstractDelegatingSailImplConfig;
import org.eclipse.rdf4j.sail.config.SailConfigException;
import org.eclipse.rdf4j.sail.config.SailImplConfig;

/** The configuration of an {@link io.github.rdf4jepp.EppSail} and of the store below it. */
public class EppSailConfig extends AbstractDelegatingSailImplConfig {
    private Settings settings = Settings.DEFAULTS;

    /** A configuration whose store is yet to be set or parsed. */
    public EppSailConfig() {
        super(EppSailFactory.SAIL_TYPE);
    }

    /** A configuration over the given store. */
    public EppSailConfig(SailImplConfig delegate) {
        super(EppSailFactory.SAIL_TYPE, delegate);
    }

    /** The settings that the SAIL will get. */
    public Settings getSettings() {
        return settings;
    }

    /** Changes one setting. */
    public <T> EppSailConfig set(Setting<T> setting, T value) {
        settings = settings.with(setting, value);
        return this;
    }

    @Override
    public Resource export(Model model) {
        Resource node = super.export(model);
        model.setNamespace("epp", EppSailSchema.NAMESPACE);
        for (Setting<?> setting : Settings.all()) {
            if (settings.isChosen(setting)) {
                model.add(node, EppSailSchema.property(setting), literal(setting));
            }
        }
        return node;
    }

    @Override
    public void parse(Model model, Resource node) throws SailConfigException {
        super.parse(model, node);
        Model own = model.filter(node, null, null);
        for (IRI property : own.predicates()) {
            if (property.stringValue().startsWith(EppSailSchema.NAMESPACE)) {
                String text = own.filter(node, property, null).objects().stream()
                        .map(Value::stringValue)
                        .collect(Collectors.joining(" "));
                read(settingFor(property), text);
            }
        }
    }

    private <T> Literal literal(Setting<T> setting) {
        T value = settings.get(setting);
        return value instanceof Boolean flag
                ? Values.literal(flag.booleanValue())
                : Values.literal(setting.print(value));
    }

    private <T> void read(Setting<T> setting, String text) {
        // A form field that was left empty means the default.
        if (!text.isBlank()) {
            try {
                set(setting, setting.parse(text));
            } catch (IllegalArgumentException e) {
                throw new SailConfigException(e.getMessage(), e);
            }
        }
    }

    private static Setting<?> settingFor(IRI property) {
        String key = property.stringValue().substring(EppSailSchema.NAMESPACE.length());
        return Settings.all().stream()
                .filter(setting -> setting.key().equals(key))
                .findFirst()
                .orElseThrow(() ->
                        new SailConfigException("there is no setting " + key + "; the settings are " + Settings.all()));
    }
}
