package io.github.rdf4jepp.internal.webapp;

import java.lang.reflect.InvocationTargetException;
import java.util.Optional;
import javax.servlet.ServletContext;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.rdf4j.common.lang.service.FileFormatServiceRegistry;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultWriterFactory;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultWriterRegistry;
import org.eclipse.rdf4j.repository.manager.LocalRepositoryManager;

/** What the plugin borrows from the Server, by reflection, because it is not compiled against the Server or its Spring. */
final class StockServer {
    private static final String BEANS = "org.springframework.web.servlet.FrameworkServlet.CONTEXT.rdf4j-http-server";

    private StockServer() {}

    static LocalRepositoryManager manager(ServletContext context) throws ReflectiveOperationException {
        Object beans = context.getAttribute(BEANS);
        return (LocalRepositoryManager)
                beans.getClass().getMethod("getBean", Class.class).invoke(beans, LocalRepositoryManager.class);
    }

    /** The format of rows that the request asks for, or nothing if the Server writes none that it accepts. */
    static Optional<TupleQueryResultWriterFactory> acceptedFormat(
            HttpServletRequest request, HttpServletResponse response) throws ReflectiveOperationException {
        try {
            return Optional.of(
                    (TupleQueryResultWriterFactory) Class.forName("org.eclipse.rdf4j.http.server.ProtocolUtil")
                            .getMethod(
                                    "getAcceptableService",
                                    HttpServletRequest.class,
                                    HttpServletResponse.class,
                                    FileFormatServiceRegistry.class)
                            .invoke(null, request, response, TupleQueryResultWriterRegistry.getInstance()));
        } catch (InvocationTargetException notAcceptable) {
            return Optional.empty();
        }
    }
}
