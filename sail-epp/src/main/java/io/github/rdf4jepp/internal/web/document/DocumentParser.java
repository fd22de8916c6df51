package io.github.rdf4jepp.internal.web.document;

import io.github.rdf4jepp.internal.web.http.Allowance;
import io.github.rdf4jepp.internal.web.http.Dereferencer;
import io.github.rdf4jepp.internal.web.http.LookUpException;
import io.github.rdf4jepp.internal.web.http.Response;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.XMLConstants;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.RioSetting;
import org.eclipse.rdf4j.rio.UnsupportedRDFormatException;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;
import org.eclipse.rdf4j.rio.helpers.BooleanRioSetting;
import org.jspecify.annotations.Nullable;

/** Parses one document that a stranger wrote into its triples, grouped by subject. */
final class DocumentParser extends AbstractRDFHandler {
    private static final int TRIPLE_OVERHEAD = 320;

    private final Allowance memory;
    private final Runnable checkCancelled;
    private final JsonLdContexts contexts;
    private final Map<IRI, Set<Statement>> triples = new HashMap<>();
    private @Nullable QueryEvaluationException failure;

    DocumentParser(Dereferencer dereferencer, Allowance memory, Runnable checkCancelled) {
        this.memory = memory;
        this.checkCancelled = checkCancelled;
        contexts = new JsonLdContexts(dereferencer, checkCancelled);
    }

    /** The triples whose subject is an IRI, from all of the document's graphs. None if it is not RDF. */
    Map<IRI, Set<Statement>> parse(Dereferencer.Fetched fetched) {
        if (!(fetched.response() instanceof Response.Content content)) {
            return Map.of();
        }
        Syntax syntax = Syntax.of(content.type().name(), fetched.url()).orElseThrow();
        String format = syntax.format().getName();
        try {
            read(parser(syntax), syntax, content, fetched.base());
            contexts.rethrowFailure();
            return triples;
        } catch (UnsupportedRDFormatException e) {
            throw new LookUpException(fetched.base(), "no parser for " + format + " is on the class path", e);
        } catch (IOException | RuntimeException | StackOverflowError e) {
            contexts.rethrowFailure();
            if (failure != null) {
                throw failure;
            }
            if (!syntax.certain()) {
                return Map.of();
            }
            throw new LookUpException(fetched.base(), "it is not valid " + format + ": " + describe(e), e);
        }
    }

    @Override
    public void handleStatement(Statement statement) {
        try {
            checkCancelled.run();
            if (statement.getSubject() instanceof IRI subject) {
                // The bytes read say little about this: prefixes and entities expand.
                memory.spend(TRIPLE_OVERHEAD
                        + (long) subject.stringValue().length()
                        + statement.getPredicate().stringValue().length()
                        + statement.getObject().toString().length());
                triples.computeIfAbsent(subject, absent -> new LinkedHashSet<>())
                        .add(SimpleValueFactory.getInstance()
                                .createStatement(subject, statement.getPredicate(), statement.getObject()));
            }
        } catch (QueryEvaluationException e) {
            // Some parsers wrap what their handler throws, and it must not pass for a fault of the document.
            failure = e;
            throw e;
        }
    }

    private static void read(RDFParser parser, Syntax syntax, Response.Content content, String base)
            throws IOException {
        Optional<String> text = DeclaredText.of(content);
        String context = content.jsonLdContext();
        // A document that calls itself JSON-LD must bring its own context.
        if (context != null && syntax.format().equals(RDFFormat.JSONLD) && !syntax.certain()) {
            String quoted = Dereferencer.resolve(base, context).replaceAll("[\"\\\\]", "\\\\$0");
            text = Optional.of("{\"@context\": \"" + quoted + "\", \"@graph\": " + DeclaredText.orUtf8(content) + "}");
        }
        if (text.isPresent()) {
            parser.parse(new StringReader(text.get()), base);
        } else {
            parser.parse(new ByteArrayInputStream(content.bytes()), base);
        }
    }

    /** Each setting is stated, even where it is the default, because system properties change Rio's defaults. */
    private RDFParser parser(Syntax syntax) {
        RDFParser parser = Rio.createParser(syntax.format())
                .set(flag("org.eclipse.rdf4j.rio.preserve_bnode_ids"), false)
                .set(flag("org.eclipse.rdf4j.rio.parse_standalone_documents"), syntax.certain())
                .set(flag(XMLConstants.FEATURE_SECURE_PROCESSING), true)
                .set(flag("http://apache.org/xml/features/nonvalidating/load-external-dtd"), false)
                .set(flag("http://xml.org/sax/features/external-general-entities"), false)
                .set(flag("http://xml.org/sax/features/external-parameter-entities"), false)
                .setRDFHandler(this);
        if (syntax.format().equals(RDFFormat.JSONLD)) {
            contexts.install(parser);
        }
        return parser;
    }

    /** Settings are equal by key. Rio's constants would not link on both RDF4J 4 and 5, as their type changed. */
    private static RioSetting<Boolean> flag(String key) {
        return new BooleanRioSetting(key, key, false);
    }

    private static String describe(Throwable fault) {
        if (fault instanceof StackOverflowError) {
            return "it is nested too deeply";
        }
        String message = String.valueOf(fault.getMessage());
        Throwable cause = fault.getCause();
        return cause == null || cause.getMessage() == null || message.contains(cause.getMessage())
                ? message
                : message + ": " + cause.getMessage();
    }
}
