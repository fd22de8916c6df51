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
import org.eclipse.rdf4j.common.lang.FileFormat;
import org.eclipse.rdf4j.query.resultio.BooleanQueryResultFormat;
import org.eclipse.rdf4j.query.resultio.BooleanQueryResultParser;
import org.eclipse.rdf4j.query.resultio.BooleanQueryResultParserFactory;
import org.eclipse.rdf4j.query.resultio.BooleanQueryResultParserRegistry;
import org.eclipse.rdf4j.query.resultio.QueryResultParseException;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultFormat;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultParser;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultParserFactory;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultParserRegistry;
import org.jspecify.annotations.Nullable;

/**
 * RDF4J's parsers for results in XML load external entities whatever their settings say, so a remote {@code SERVICE}
 * could have a local file read. This makes them refuse a document type, in the JVM's registries, where {@code SERVICE}
 * looks.
 */
public final class ServiceResultParsers {
    private static final int LONGEST_PROLOG = 1 << 20;

    private ServiceResultParsers() {}

    /** Wraps each registered parser of XML results, unless it is wrapped already. */
    public static synchronized void install() {
        TupleQueryResultParserRegistry forRows = TupleQueryResultParserRegistry.getInstance();
        for (TupleQueryResultParserFactory host : List.copyOf(forRows.getAll())) {
            if (!(host instanceof RowParsers) && isXml(host.getTupleQueryResultFormat())) {
                forRows.add(new RowParsers(host));
            }
        }
        BooleanQueryResultParserRegistry forVerdicts = BooleanQueryResultParserRegistry.getInstance();
        for (BooleanQueryResultParserFactory host : List.copyOf(forVerdicts.getAll())) {
            if (!(host instanceof VerdictParsers) && isXml(host.getBooleanQueryResultFormat())) {
                forVerdicts.add(new VerdictParsers(host));
            }
        }
    }

    private static boolean isXml(FileFormat format) {
        return format.getDefaultMIMEType().endsWith("xml");
    }

    /** A proxy, because the interfaces have other methods in each version of RDF4J. */
    private static <P> P checking(Class<P> type, P parser) {
        return type.cast(
                Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    Object result = call(parser, method, arguments);
                    return result == parser ? proxy : result;
                }));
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

    private record RowParsers(TupleQueryResultParserFactory host) implements TupleQueryResultParserFactory {
        @Override
        public TupleQueryResultFormat getTupleQueryResultFormat() {
            return host.getTupleQueryResultFormat();
        }

        @Override
        public TupleQueryResultParser getParser() {
            return checking(TupleQueryResultParser.class, host.getParser());
        }
    }

    private record VerdictParsers(BooleanQueryResultParserFactory host) implements BooleanQueryResultParserFactory {
        @Override
        public BooleanQueryResultFormat getBooleanQueryResultFormat() {
            return host.getBooleanQueryResultFormat();
        }

        @Override
        public BooleanQueryResultParser getParser() {
            return checking(BooleanQueryResultParser.class, host.getParser());
        }
    }
}
