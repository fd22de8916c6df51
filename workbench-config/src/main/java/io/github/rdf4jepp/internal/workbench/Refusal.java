package io.github.rdf4jepp.internal.workbench;

import io.github.rdf4jepp.internal.hosting.Failures;
import java.io.StringWriter;
import java.util.Optional;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.rdf4j.common.exception.ValidationException;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.Rio;
import org.slf4j.LoggerFactory;

/** Why a page cannot be shown or a form is not taken, as one line for the visitor. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int status;

    Refusal(int status, String message) {
        super(message);
        this.status = status;
    }

    static Refusal badRequest(String message) {
        return new Refusal(HttpServletResponse.SC_BAD_REQUEST, message);
    }

    /** What a failure in one of Workbench's commands or in the Server means to the visitor. */
    static Refusal of(Exception failure) {
        Optional<Refusal> own = Failures.find(failure, Refusal.class);
        if (own.isPresent()) {
            return own.get();
        }
        Optional<ValidationException> invalid = Failures.find(failure, ValidationException.class);
        if (invalid.isPresent()) {
            StringWriter report = new StringWriter();
            Rio.write(invalid.get().validationReportAsModel(), report, RDFFormat.TURTLE);
            return new Refusal(HttpServletResponse.SC_CONFLICT, "SHACL validation failed:\n" + report);
        } else if (Failures.find(failure, QueryInterruptedException.class).isPresent()) {
            return new Refusal(HttpServletResponse.SC_SERVICE_UNAVAILABLE, Failures.reason(failure));
        } else if (failure instanceof IllegalArgumentException
                || failure.getClass().getSimpleName().equals("BadRequestException")
                || Failures.find(failure, RDFParseException.class).isPresent()) {
            return badRequest(Failures.reason(failure));
        }
        LoggerFactory.getLogger(Refusal.class).warn("A page failed", failure);
        return new Refusal(HttpServletResponse.SC_INTERNAL_SERVER_ERROR, Failures.reason(failure));
    }
}
