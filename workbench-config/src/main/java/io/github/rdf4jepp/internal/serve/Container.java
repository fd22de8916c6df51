package io.github.rdf4jepp.internal.serve;

import io.github.rdf4jepp.internal.hosting.Hosting;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.FileHandler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.Realm;
import org.apache.catalina.Valve;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.Tomcat;
import org.apache.jasper.servlet.JasperInitializer;
import org.apache.tomcat.util.scan.StandardJarScanFilter;
import org.apache.tomcat.util.scan.StandardJarScanner;

/** Embedded Tomcat, set up for RDF4J's web applications. */
final class Container implements Closeable {
    /** Tomcat's 8 KiB would refuse a long query sent by GET. */
    private static final int MOST_HEADER_BYTES = 256 << 10;

    /** Above Tomcat's 2 MiB, an update that is sent as a form would lose its text. */
    private static final int MOST_FORM_BYTES = 256 << 20;

    /** Each keeps two buffers for such headers, and Tomcat would keep 200 after a busy moment. */
    private static final int IDLE_PROCESSORS = 8;

    private static final int UNLOAD_MILLIS = 200;
    private static final int LOG_BYTES = 8 << 20;

    private final Tomcat tomcat = new Tomcat();
    private final Connector connector = new Connector();
    private final List<Context> applications = new ArrayList<>();
    private final Path log;

    /** Takes the port at once, so that a busy one is reported before any slow work. */
    Container(InetSocketAddress address, Path folder) throws IOException {
        log = folder.resolve("tomcat.log");
        logToFile(log);
        tomcat.setBaseDir(folder.resolve("tomcat").toString());
        tomcat.getHost().setAutoDeploy(false);
        connector.setPort(address.getPort());
        connector.setProperty("address", address.getAddress().getHostAddress());
        connector.setProperty("maxHttpHeaderSize", String.valueOf(MOST_HEADER_BYTES));
        connector.setProperty("processorCache", String.valueOf(IDLE_PROCESSORS));
        connector.setMaxPostSize(MOST_FORM_BYTES);
        connector.setThrowOnFailure(true);
        tomcat.setConnector(connector);
        try {
            tomcat.init();
        } catch (LifecycleException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new IOException(
                    "cannot listen on " + address.getHostString() + ":" + address.getPort() + ": " + cause.getMessage()
                            + ". Choose another --port or --host.",
                    e);
        }
    }

    int port() {
        return connector.getLocalPort();
    }

    /** Has each request pass a valve, after those that were added before. */
    void guard(Valve valve) {
        tomcat.getEngine().getPipeline().addValve(valve);
    }

    /** Sets what checks passwords. */
    void setRealm(Realm realm) {
        tomcat.getEngine().setRealm(realm);
    }

    void deploy(String path, Path folder, Hosting hosting) {
        StandardContext context = (StandardContext) tomcat.addWebapp(path, folder.toString());
        hosting.contextParameters().forEach(context::addParameter);
        context.setParentClassLoader(new ContainerClassLoader());
        context.setFailCtxIfServletStartFails(true);
        // Requests have had their time by then, and one whose client reads nothing would take all of this.
        context.setUnloadDelay(UNLOAD_MILLIS);
        context.addServletContainerInitializer(new JasperInitializer(), null);
        // The process ends with its applications, so Tomcat need not look for what they leak.
        context.setClearReferencesObjectStreamClassCaches(false);
        context.setClearReferencesRmiTargets(false);
        context.setClearReferencesThreadLocals(false);
        // Scanning all of RDF4J's jars for annotations would take most of the start.
        StandardJarScanFilter jars = new StandardJarScanFilter();
        jars.setDefaultPluggabilityScan(false);
        jars.setPluggabilityScan("epp-*.jar");
        jars.setDefaultTldScan(false);
        jars.setTldScan("jstl-*.jar,standard-*.jar,spring-webmvc-*.jar,rdf4j-http-*.jar,rdf4j-config-*.jar");
        StandardJarScanner scanner = new StandardJarScanner();
        scanner.setScanClassPath(false);
        scanner.setScanManifest(false);
        scanner.setJarScanFilter(jars);
        context.setJarScanner(scanner);
        applications.add(context);
    }

    /** Sends a visitor of {@code /} on to another path. */
    void redirectRoot(String target) {
        Context root = tomcat.addContext("", null);
        Tomcat.addServlet(root, "start", new HttpServlet() {
            @Override
            protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
                response.sendRedirect(target);
            }
        });
        root.addServletMappingDecoded("", "start");
    }

    void start() throws IOException {
        try {
            tomcat.start();
        } catch (LifecycleException e) {
            throw new IOException("Tomcat did not start; see " + log, e);
        }
        for (Context application : applications) {
            if (!application.getState().isAvailable()) {
                throw new IOException(application.getPath() + " did not start; see " + log);
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (Context application : applications) {
            if (application.getServletContext().getAttribute(Hosting.END_WORK) instanceof Runnable endWork) {
                endWork.run();
            }
        }
        try {
            tomcat.stop();
            tomcat.destroy();
        } catch (LifecycleException e) {
            throw new IOException("Tomcat did not stop cleanly; see " + log, e);
        }
    }

    /** Tomcat and Workbench log through the JDK, and Workbench writes several lines for each request. */
    private static void logToFile(Path file) throws IOException {
        LogManager.getLogManager().reset();
        FileHandler handler = new FileHandler(file.toString().replace("%", "%%"), LOG_BYTES, 1, true);
        handler.setFormatter(new SimpleFormatter());
        Logger root = Logger.getLogger("");
        root.setLevel(Level.WARNING);
        root.addHandler(handler);
    }
}
