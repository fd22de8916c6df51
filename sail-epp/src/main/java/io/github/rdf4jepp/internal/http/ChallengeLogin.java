package io.github.rdf4jepp.internal.http;

import java.net.URI;
import org.apache.hc.client5.http.auth.AuthScope;
import org.apache.hc.client5.http.auth.UsernamePasswordCredentials;
import org.apache.hc.client5.http.impl.auth.SystemDefaultCredentialsProvider;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.message.BasicHttpRequest;
import org.apache.hc.core5.net.URIAuthority;

/** Answers one server's Digest or Basic challenge, and remembers it for later requests. For one thread at a time. */
public final class ChallengeLogin {
    final HttpClientContext context = HttpClientContext.create();

    /** The password goes to the address's host alone, and never to a proxy on the way. */
    public ChallengeLogin(URI address, String user, String password) {
        SystemDefaultCredentialsProvider provider = new SystemDefaultCredentialsProvider();
        URIAuthority server = new BasicHttpRequest("GET", address).getAuthority();
        provider.setCredentials(
                new AuthScope(server.getHostName(), server.getPort()),
                new UsernamePasswordCredentials(user, password.toCharArray()));
        context.setCredentialsProvider(provider);
    }
}
