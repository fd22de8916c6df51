package io.github.rdf4jepp.internal.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.sql.Driver;
import java.util.Collections;
import javax.servlet.Filter;
import org.eclipse.rdf4j.sail.config.SailFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;

class ContainerClassLoaderTest {
    private final ClassLoader loader = new ContainerClassLoader();

    @ParameterizedTest
    @ValueSource(classes = {Filter.class, Driver.class})
    void applicationsShareTheServletApiAndTheJdk(Class<?> type) throws ClassNotFoundException {
        assertThat(loader.loadClass(type.getName())).isSameAs(type);
    }

    @ParameterizedTest
    @ValueSource(classes = {SailFactory.class, Logger.class, LocalServer.class})
    void applicationsDoNotSeeTheCommandLinesClasses(Class<?> type) {
        assertThatThrownBy(() -> loader.loadClass(type.getName())).isInstanceOf(ClassNotFoundException.class);
    }

    @Test
    void applicationsDoNotSeeTheCommandLinesServiceFiles() throws IOException {
        assertThat(Collections.list(loader.getResources("META-INF/services/" + SailFactory.class.getName())))
                .isEmpty();
    }
}
