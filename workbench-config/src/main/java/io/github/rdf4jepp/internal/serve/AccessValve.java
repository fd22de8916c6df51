package io.github.rdf4jepp.internal.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.hosting.Hosting;
import io.github.rdf4jepp.internal.hosting.Rights;
import io.github.rdf4jepp.internal.hosting.Role;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.logging.Logger;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServletResponse;
import org.apache.catalina.authenticator.BasicAuthenticator.BasicCredentials;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.tomcat.util.buf.ByteChunk;
import org.jspecify.annotations.Nullable;

/** Asks for a login once there are users, and lets through what {@link Routes} admits. */
final class AccessValve extends RefusingValve {
    /** Carries the key with which this process loads its own files, while the port is already open to all. */
    static final String KEY_HEADER = "Epp-Loading-Key";

    private final Access access;
    private final UserFile users;
    private final String server;
    private final byte[] key;

    /** {@code server} is the Server's address. */
    AccessValve(Access access, UserFile users, String server, String key) {
        this.access = access;
        this.users = users;
        this.server = server;
        this.key = key.getBytes(UTF_8);
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        String shown = Objects.requireNonNullElse(request.getHeader(KEY_HEADER), "");
        if (request.getRequestURI().equals(Routes.HEALTH)
                || MessageDigest.isEqual(key, shown.getBytes(UTF_8))
                || admit(request, response)) {
            getNext().invoke(request, response);
        }
    }

    /** Answers the request unless it may go on. */
    private boolean admit(Request request, Response response) throws IOException {
        Map<String, User> known;
        try {
            known = users.read();
        } catch (IOException e) {
            Logger.getLogger(AccessValve.class.getName()).severe("Nobody can log in: " + e);
            refuse(
                    response,
                    HttpServletResponse.SC_SERVICE_UNAVAILABLE,
                    "The server cannot read its users. Its operator can see why with epp user list.");
            return false;
        }
        if (known.isEmpty() && !access.isReadOnly()) {
            return true;
        }
        boolean hasLogin = !known.isEmpty() && request.getHeader("Authorization") != null;
        Principal principal = hasLogin ? authenticate(request) : null;
        User user = principal == null ? null : known.get(principal.getName());
        if (user == null && (hasLogin || (!known.isEmpty() && !access.admitsGuests()))) {
            challenge(response, hasLogin ? "The name or the password is wrong." : "This server needs a login.");
            return false;
        }
        Rights rights = access.rightsOf(user);
        if (!Routes.admit(request, rights)) {
            String refusal = rights.refusal(request.getMethod() + " " + request.getRequestURI());
            if (user == null && !known.isEmpty() && Routes.admit(request, bestRights())) {
                challenge(response, "This needs a login.");
            } else {
                refuse(response, refusal);
            }
            return false;
        } else if (request.getRequestURI().equals(Routes.LOGIN)) {
            response.sendRedirect(LocalServer.WORKBENCH + "/");
            return false;
        }
        request.setUserPrincipal(principal);
        rights.attachTo(request);
        request.setAttribute(Hosting.OWN_SERVER, server);
        request.setAttribute(Hosting.HAS_LOGINS, !known.isEmpty());
        return true;
    }

    /** The most that a login could bring. */
    private Rights bestRights() {
        return new Rights("", Role.ADMIN, Role.ADMIN, List.of(), access.isReadOnly());
    }

    private @Nullable Principal authenticate(Request request) {
        byte[] text = request.getHeader("Authorization").getBytes(UTF_8);
        ByteChunk header = new ByteChunk();
        header.setBytes(text, 0, text.length);
        try {
            BasicCredentials login = new BasicCredentials(header, UTF_8);
            return login.getPassword() == null
                    ? null
                    : getContainer().getRealm().authenticate(login.getUsername(), login.getPassword());
        } catch (IllegalArgumentException notBasic) {
            return null;
        }
    }

    private static void challenge(Response response, String reason) throws IOException {
        response.setHeader("WWW-Authenticate", "Basic realm=\"RDF4J\", charset=\"UTF-8\"");
        refuse(response, HttpServletResponse.SC_UNAUTHORIZED, reason);
    }
}
