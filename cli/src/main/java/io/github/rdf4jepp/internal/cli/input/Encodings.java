package io.github.rdf4jepp.internal.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.ContentReference;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.core.json.ByteSourceJsonBootstrapper;
import com.fasterxml.jackson.core.util.BufferRecycler;
import java.io.IOException;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import org.apache.commons.io.input.XmlStreamReader;
import org.apache.commons.io.input.XmlStreamReaderException;

/**
 * Asks two libraries for a text's encoding, and neither guesses a code page. Jackson tells UTF-8, UTF-16 and UTF-32
 * apart, with or without a byte-order mark, in any text that starts with ASCII. Commons IO reads an XML declaration.
 */
final class Encodings {
    private Encodings() {}

    /** Editors convert a file and leave its declaration, so that counts only where it names a code page of bytes. */
    static Charset of(byte[] head) {
        try {
            Charset unicode = unicodeForm(head);
            Charset declared = unicode.equals(UTF_8) ? declaredInXml(head) : unicode;
            return declared.name().startsWith("UTF") ? unicode : declared;
        } catch (UnsupportedEncodingException e) {
            throw new BadInput(1, "the encoding " + e.getMessage() + " is unknown. Save the file as UTF-8.");
        } catch (IOException e) {
            throw new BadInput("the file is not text, or ends within its first line");
        }
    }

    private static Charset unicodeForm(byte[] head) throws IOException {
        IOContext context = new IOContext(new BufferRecycler(), ContentReference.unknown(), false);
        return Charset.forName(new ByteSourceJsonBootstrapper(context, head, 0, head.length)
                .detectEncoding()
                .getJavaName());
    }

    private static Charset declaredInXml(byte[] head) throws IOException {
        try (XmlStreamReader xml =
                XmlStreamReader.builder().setByteArray(head).setLenient(false).get()) {
            return Charset.forName(xml.getEncoding());
        } catch (XmlStreamReaderException contradictsTheMark) {
            return UTF_8;
        }
    }
}
