package io.github.rdf4jepp.suites;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Refuses every connection before it opens, and fails the test that wanted one, even under {@code SILENT}. */
final class NoNetwork extends ProxySelector implements BeforeEachCallback, AfterEachCallback {
    private final List<URI> wanted = new CopyOnWriteArrayList<>();
    private ProxySelector usual;

    @Override
    public void beforeEach(ExtensionContext context) {
        wanted.clear();
        usual = ProxySelector.getDefault();
        ProxySelector.setDefault(this);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        ProxySelector.setDefault(usual);
        assertThat(wanted).as("addresses that the suite tried to reach").isEmpty();
    }

    @Override
    public List<Proxy> select(URI uri) {
        wanted.add(uri);
        throw new IllegalStateException("the suites must not reach " + uri);
    }

    @Override
    public void connectFailed(URI uri, SocketAddress proxy, IOException failure) {
        // select() never names a proxy that could fail.
    }
}
