package io.github.rdf4jepp.internal.webapp;

import io.github.rdf4jepp.internal.hosting.Hosting;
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

/** Keeps a configuration that the Server has just written for the file's owner, since it may hold a password. */
final class ConfigFileFilter implements Filter {
    private static final Pattern WRITE = Pattern.compile("PUT /([^/]+)|POST /([^/]+)/config");
    private static final String SPRING_BEANS = "org.springframework.web.servlet.DispatcherServlet.CONTEXT";

    private final Hosting hosting;

    ConfigFileFilter(Hosting hosting) {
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
                    restrict(id, request);
                }
                super.setStatus(status);
            }
        });
    }

    private void restrict(String id, ServletRequest request) {
        try {
            // By reflection, because the plugin is not compiled against the Server's Spring.
            Object beans = request.getAttribute(SPRING_BEANS);
            LocalRepositoryManager manager = (LocalRepositoryManager)
                    beans.getClass().getMethod("getBean", Class.class).invoke(beans, LocalRepositoryManager.class);
            Path file = manager.getRepositoryDir(id).toPath().resolve("config.ttl");
            if (hosting.isEppServe() || Files.readString(file).contains("\"epp:EndpointSail\"")) {
                OwnerOnly.restrict(file);
            }
        } catch (IOException | ReflectiveOperationException e) {
            LoggerFactory.getLogger(ConfigFileFilter.class)
                    .warn("Other users of this machine may be able to read the configuration of {}", id, e);
        }
    }
}
