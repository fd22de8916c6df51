package io.github.rdf4jepp.internal.xml;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.eclipse.rdf4j.common.io.UncloseableInputStream;
import org.eclipse.rdf4j.query.resultio.QueryResultParseException;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultFormat;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultParser;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultParserFactory;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultParserRegistry;
import org.jspecify.annotations.Nullable;

/**
 * RDF4J's parser for rows in XML loads external entities whatever its settings say, so a remote {@code SERVICE} could
 * have a local file read. This makes it refuse a document type, in the JVM's registry, where {@code SERVICE} looks.
 */
public final class ServiceResultParsers implements TupleQueryResultParserFactory {
    private static final int LONGEST_PROLOG = 1 << 20;

    private final TupleQueryResultParserFactory host;

    private ServiceResultParsers(TupleQueryResultParserFactory host) {
        this.host = host;
    }

    /** Wraps each registered parser of XML results, unless it is wrapped already. */
    public static synchronized void install() {
        TupleQueryResultParserRegistry registry = TupleQueryResultParserRegistry.getInstance();
        for (TupleQueryResultParserFactory current : List.copyOf(registry.getAll())) {
            if (!(current instanceof ServiceResultParsers)
                    && current.getTupleQueryResultFormat().getDefaultMIMEType().endsWith("xml")) {
                registry.add(new ServiceResultParsers(current));
            }
        }
    }

    @Override
    public TupleQueryResultFormat getTupleQueryResultFormat() {
        return host.getTupleQueryResultFormat();
    }

    /** A proxy, because the interface has other methods in each version of RDF4J. */
    @Override
    public TupleQueryResultParser getParser() {
        TupleQueryResultParser parser = host.getParser();
        return (TupleQueryResultParser) Proxy.newProxyInstance(
                TupleQueryResultParser.class.getClassLoader(),
                new Class<?>[] {TupleQueryResultParser.class},
                (proxy, method, arguments) -> {
                    Object result = call(parser, method, arguments);
                    return result == parser ? proxy : result;
                });
    }

    private static @Nullable Object call(Object parser, Method method, Object @Nullable [] arguments) throws Throwable {
        if (arguments != null && arguments[0] instanceof InputStream document) {
            arguments[0] = checked(document);
        }
        try {
            return method.invoke(parser, arguments);
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
    }

    private static InputStream checked(InputStream document) throws IOException {
        InputStream buffered = new BufferedInputStream(document);
        buffered.mark(LONGEST_PROLOG);
        try {
            PlainXml.atRoot(new UncloseableInputStream(buffered));
        } catch (XMLStreamException e) {
            document.close();
            throw new QueryResultParseException("the XML result is refused: " + e.getMessage(), e);
        }
        buffered.reset();
        return buffered;
    }
}
