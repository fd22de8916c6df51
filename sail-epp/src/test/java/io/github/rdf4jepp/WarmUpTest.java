package io.github.rdf4jepp;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WarmUpTest {
    @ParameterizedTest
    @EnumSource(Rules.class)
    void eachOfItsQueriesHasRowsAndSoRunsAllOfItsOperators(Rules rules) throws IOException {
        for (boolean shaclRules : List.of(false, true)) {
            assertThat(WarmUp.run(
                            Settings.DEFAULTS.with(Settings.RULES, rules).with(Settings.SHACL_RULES, shaclRules),
                            () -> false))
                    .hasSizeGreaterThan(3)
                    .doesNotContain(0L);
        }
    }
}
