package io.github.rdf4jepp.internal.cli.input;

import io.github.rdf4jepp.internal.cli.console.Reasons;
import jakarta.json.JsonException;
import java.io.IOException;
import java.nio.CharBuffer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.repository.RepositoryException;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.eclipse.rdf4j.rio.RDFHandlerException;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.RDFParser;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;

/** One reading of an RDF document. Whatever is wrong with it is put into words, with its line. */
final class DataFile {
    /** Ends the message of a fault that the option would let pass. */
    private static final String LENIENT_ADVICE = "\nTo keep what can be kept and skip the rest, add --lenient.";

    private static final Pattern RIO_LOCATION = Pattern.compile("\\s*\\[line -?\\d+(, column -?\\d+)?]");
    private static final Pattern JSON_LOCATION = Pattern.compile("\\s*at \\(line no=(\\d+),[^)]*\\)");

    private final Origin origin;
    private final InputBytes source;
    private final RDFFormat format;
    private final Expansion expansion;
    private long line;
    private boolean hasNonBreakingSpace;
    private @Nullable TextReader text;

    DataFile(Origin origin, InputBytes source, RDFFormat format, Expansion expansion) {
        this.origin = origin;
        this.source = source;
        this.format = format;
        this.expansion = expansion;
    }

    /** The file and how much of it has been read, for the progress line. */
    String progress() {
        return origin.fileName() + expansion.progress();
    }

    /** With a report, the faults that can be read past go there. */
    void read(RDFHandler handler, @Nullable FaultReport report, Consumer<String> warnings) throws IOException {
        FaultListener faults = report == null ? null : listenerFor(report);
        RDFParser parser = Parsers.of(format, faults, (lineNumber, column) -> line = lineNumber)
                .setRDFHandler(handler);
        JsonLdContexts.announce(
                parser, address -> warnings.accept(origin.name() + ": fetching the JSON-LD context " + address));
        try {
            if (format.equals(RDFFormat.BINARY)) {
                parser.parse(source.bytes(), origin.baseIri());
            } else {
                text = source.text(DataFormats.isXml(format) ? this::noteSpaces : SpaceCleaner.forData(), faults);
                parser.parse(text, origin.baseIri());
            }
        } catch (RDFHandlerException | RepositoryException e) {
            // The store failed, not the file.
            throw e;
        } catch (RuntimeException e) {
            // Rio lets index and argument exceptions escape on some malformed lines.
            throw Reasons.find(e, BadInput.class).orElseGet(() -> refusal(e, report != null));
        }
        source.skipRest();
    }

    private FaultListener listenerFor(FaultReport report) {
        return new FaultListener() {
            @Override
            public void kept(long at, String reason) {
                report.kept(origin.name() + ": " + locate(at > 0 ? at : line, reason));
            }

            @Override
            public void skipped(RuntimeException fault) {
                report.skipped(origin.name() + ": " + describe(fault));
            }
        };
    }

    /** In XML, only the parser can tell markup from a literal's text, so the spaces stay and are named on failure. */
    private void noteSpaces(CharBuffer block) {
        hasNonBreakingSpace |= block.toString().indexOf('\u00A0') >= 0;
    }

    private BadInput refusal(RuntimeException fault, boolean lenient) {
        String reason = describe(fault) + " (read as " + format.getName() + ")";
        if (hasNonBreakingSpace) {
            reason +=
                    "\nThe file has non-breaking spaces (U+00A0). XML takes them for text, so replace any in the markup.";
        }
        Throwable root = rootOf(fault);
        boolean breaksXmlOrJson = root instanceof SAXException
                || root instanceof JsonException
                || root instanceof IOException
                || reason.contains("Could not load document");
        return new BadInput(lenient || breaksXmlOrJson ? reason : reason + LENIENT_ADVICE);
    }

    private String describe(RuntimeException fault) {
        Throwable root = rootOf(fault);
        String reason = root instanceof IndexOutOfBoundsException ? "The statement is incomplete" : Reasons.of(root);
        long at = fault instanceof RDFParseException located && located.getLineNumber() > 0
                ? located.getLineNumber()
                : line;
        Matcher jsonLocation = JSON_LOCATION.matcher(reason);
        if (jsonLocation.find() && !format.equals(RDFFormat.NDJSONLD)) {
            at = Long.parseLong(jsonLocation.group(1));
        }
        return locate(at, jsonLocation.replaceAll(""));
    }

    private String locate(long at, String reason) {
        String firstLine =
                RIO_LOCATION.matcher(reason).replaceAll("").lines().findFirst().orElse("");
        // At the end of a file, parsers count the line after the last line break.
        String place = at > 0 && text != null ? "line " + Math.min(at, text.lastLine()) + ": " : "";
        return place + Wording.naming(reword(firstLine));
    }

    private String reword(String reason) {
        if (format.equals(RDFFormat.NTRIPLES) || format.equals(RDFFormat.NQUADS)) {
            return reason.replace("Unexpected end of file", "Unexpected end of line");
        }
        return reason.replaceFirst(
                        "See: JSONLDSettings.*",
                        "Put the context into the file, or allow any with JAVA_OPTS=-Dorg.eclipse.rdf4j.rio.jsonld_secure_mode=false")
                .replaceFirst("JAXP00010004.*", "The XML entities expand to more than a billion characters in all");
    }

    private static Throwable rootOf(Throwable fault) {
        return fault.getCause() == null ? fault : rootOf(fault.getCause());
    }
}
