package io.github.rdf4jepp.internal.cli.input;

import io.github.rdf4jepp.internal.cli.console.CommandFailure;
import io.github.rdf4jepp.internal.cli.console.Reasons;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.eclipse.rdf4j.repository.RepositoryException;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.eclipse.rdf4j.rio.RDFHandlerException;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.RDFParser;
import org.jspecify.annotations.Nullable;

/** One reading of a data file. Whatever is wrong with it becomes a failure that names the file and the line. */
final class DataFile {
    private static final Pattern RIO_LOCATION = Pattern.compile("\\s*\\[line -?\\d+(, column -?\\d+)?]");
    private static final Pattern JSON_LOCATION = Pattern.compile("\\s*at \\(line no=(\\d+),[^)]*\\)");
    private static final Pattern HARD_TO_SEE = Pattern.compile("[\\p{Cf}\\p{Z}\\p{Cc}\\p{Pi}\\p{Pf}&&[^ ]]");

    private final Path path;
    private long size;
    private long line;
    private boolean hasNonBreakingSpace;
    private @Nullable InputBytes source;
    private @Nullable TextReader text;

    DataFile(Path path) {
        this.path = path;
    }

    void read(RDFHandler handler) {
        try (InputStream in = InputBytes.open(path);
                InputBytes opened = new InputBytes(in)) {
            size = Files.size(path);
            source = opened;
            parse(opened, DataFormats.of(String.valueOf(path.getFileName()), opened), handler);
        } catch (EOFException e) {
            throw failure("the file ends too early. It may not have been copied whole.", e);
        } catch (ZipException e) {
            throw failure("the gzip data is damaged: " + Reasons.of(e), e);
        } catch (BadInput | IOException e) {
            throw failure(Reasons.of(e), e);
        }
    }

    /** The file and how much of it has been read, for the progress line. A pipe has no size. */
    String progress() {
        InputBytes reading = source;
        return path.getFileName() + (reading == null || size == 0 ? "" : " " + 100 * reading.bytesRead() / size + "%");
    }

    private void parse(InputBytes opened, RDFFormat format, RDFHandler handler) throws IOException {
        RDFParser parser = Parsers.of(format).setRDFHandler(handler);
        parser.setParseLocationListener((lineNumber, column) -> line = lineNumber);
        String base = path.toAbsolutePath().normalize().toUri().toString();
        try {
            if (format.equals(RDFFormat.BINARY)) {
                parser.parse(opened.bytes(), base);
            } else {
                text = opened.text(DataFormats.isXml(format) ? this::noteSpaces : SpaceCleaner.forData());
                parser.parse(text, base);
            }
        } catch (RDFHandlerException | RepositoryException e) {
            // The store failed, not the file.
            throw e;
        } catch (RuntimeException e) {
            // Rio lets index and argument exceptions escape on some malformed lines.
            throw Reasons.find(e, BadInput.class).orElseGet(() -> explain(e, format));
        }
    }

    /** In XML, only the parser can tell markup from a literal's text, so the spaces stay and are named on failure. */
    private void noteSpaces(CharBuffer block) {
        hasNonBreakingSpace |= block.toString().indexOf('\u00A0') >= 0;
    }

    private BadInput explain(RuntimeException fault, RDFFormat format) {
        Throwable root = fault;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String reason = root instanceof IndexOutOfBoundsException ? "The statement is incomplete" : Reasons.of(root);
        long at = fault instanceof RDFParseException located && located.getLineNumber() > 0
                ? located.getLineNumber()
                : line;
        Matcher jsonLocation = JSON_LOCATION.matcher(reason);
        if (jsonLocation.find() && !format.equals(RDFFormat.NDJSONLD)) {
            at = Long.parseLong(jsonLocation.group(1));
        }
        reason = RIO_LOCATION.matcher(jsonLocation.replaceAll("")).replaceAll("");
        reason = nameHardToSee(reword(reason.lines().findFirst().orElse(""), format)) + " (read as " + format.getName()
                + ")";
        if (hasNonBreakingSpace) {
            reason +=
                    "\nThe file has non-breaking spaces (U+00A0). XML takes them for text, so replace any in the markup.";
        }
        // At the end of a file, parsers count the line after the last line break.
        return at > 0 && text != null ? new BadInput(Math.min(at, text.lastLine()), reason) : new BadInput(reason);
    }

    private static String reword(String reason, RDFFormat format) {
        if (format.equals(RDFFormat.NTRIPLES) || format.equals(RDFFormat.NQUADS)) {
            return reason.replace("Unexpected end of file", "Unexpected end of line");
        }
        return reason.replaceFirst(
                "See: JSONLDSettings.*",
                "Put the context into the file, or allow any with JAVA_OPTS=-Dorg.eclipse.rdf4j.rio.jsonld_secure_mode=false");
    }

    private static String nameHardToSee(String reason) {
        return HARD_TO_SEE.matcher(reason).replaceAll(found -> {
            int character = found.group().codePointAt(0);
            return "<U+%04X %s>".formatted(character, Character.getName(character));
        });
    }

    private CommandFailure failure(String reason, Exception cause) {
        return new CommandFailure(path + ": " + reason, cause);
    }
}
