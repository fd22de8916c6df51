package io.github.rdf4jepp.internal.serve;

import java.io.IOException;
import javax.servlet.ServletException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;

/** Deletes a repository's cache with the repository, since it holds the same data. */
final class CacheSweepValve extends ValveBase {
    private final Home home;

    CacheSweepValve(Home home) {
        super(true);
        this.home = home;
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        getNext().invoke(request, response);
        if (request.getMethod().equals("DELETE")) {
            home.sweepCaches();
        }
    }
}
