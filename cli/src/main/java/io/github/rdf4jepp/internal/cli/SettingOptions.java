package io.github.rdf4jepp.internal.cli;

import io.github.rdf4jepp.settings.Setting;
import io.github.rdf4jepp.settings.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that choose the SAIL's settings, as a mixin. */
final class SettingOptions {
    @Mixin
    private RulesOption rules = new RulesOption();

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Any setting, such as queryMemory=2g. Repeatable.")
    private Map<String, String> given = new LinkedHashMap<>();

    /** The chosen values as text, by key. */
    Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>(given);
        texts.putAll(rules.texts());
        return texts;
    }

    /** The option that gives the setting {@code rules} or {@code shaclRules} a value. */
    static String optionFor(String key) {
        return key.equals(Settings.RULES.key()) ? "--rules" : "--shacl-rules";
    }

    /** How to give one of those a value, as the end of a sentence. */
    static String howToSet(String key, String value) {
        return "add " + optionFor(key) + (key.equals(Settings.RULES.key()) ? " " + value : "");
    }

    /** The default settings with these options applied. */
    Settings settings(CommandLine command) {
        return apply(texts(), Settings.DEFAULTS, "--set", Settings.all(), command);
    }

    /** The settings with the values of an option, which may name only some of them. */
    static Settings apply(
            Map<String, String> texts, Settings start, String option, List<Setting<?>> allowed, CommandLine command) {
        Settings settings = start;
        try {
            for (Map.Entry<String, String> text : texts.entrySet()) {
                settings = with(settings, SettingNames.find(text.getKey(), option, allowed), text.getValue());
            }
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command, String.valueOf(e.getMessage()), e);
        }
        return settings;
    }

    private static <T> Settings with(Settings settings, Setting<T> setting, String text) {
        return settings.with(setting, setting.parse(text));
    }
}
