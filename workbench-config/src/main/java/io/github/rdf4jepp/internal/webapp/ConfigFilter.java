package io.github.rdf4jepp.internal.webapp;

import io.github.rdf4jepp.internal.hosting.Hosting;
import io.github.rdf4jepp.internal.hosting.LiveSettings;
import io.github.rdf4jepp.internal.hosting.OwnerOnly;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.servlet.Filter;
import javax.servlet.FilterChain;
import javax.servlet.ServletException;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import javax.servlet.http.HttpServletResponseWrapper;
import org.eclipse.rdf4j.repository.manager.LocalRepositoryManager;
import org.slf4j.LoggerFactory;

/** Applies a configuration that the Server has just written, and keeps it for the file's owner, since it may hold a password. */
final class ConfigFilter implements Filter {
    private static final Pattern WRITE = Pattern.compile("PUT /([^/]+)|POST /([^/]+)/config");

    private final Hosting hosting;

    ConfigFilter(Hosting hosting) {
        this.hosting = hosting;
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest http = (HttpServletRequest) request;
        Matcher write = WRITE.matcher(http.getMethod() + " " + http.getPathInfo());
        if (!write.matches()) {
            chain.doFilter(request, response);
            return;
        }
        String id = write.group(1) == null ? write.group(2) : write.group(1);
        chain.doFilter(request, new HttpServletResponseWrapper((HttpServletResponse) response) {
            /** The last moment before the client hears of its success. */
            @Override
            public void setStatus(int status) {
                if (status == SC_NO_CONTENT) {
                    follow(id, write.group(1) == null, request);
                }
                super.setStatus(status);
            }
        });
    }

    private void follow(String id, boolean isChange, ServletRequest request) {
        LocalRepositoryManager manager;
        try {
            manager = StockServer.manager(request.getServletContext());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot find the Server's repositories", e);
        }
        restrict(id, manager);
        if (isChange) {
            LiveSettings.apply(manager, id);
        }
    }

    private void restrict(String id, LocalRepositoryManager manager) {
        try {
            Path file = manager.getRepositoryDir(id).toPath().resolve("config.ttl");
            if (hosting.isEppServe() || Files.readString(file).contains("\"epp:EndpointSail\"")) {
                OwnerOnly.restrict(file);
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(ConfigFilter.class)
                    .warn("Other users of this machine may be able to read the configuration of {}", id, e);
        }
    }
}
