package io.github.rdf4jepp.internal.serve;

import io.github.rdf4jepp.internal.hosting.Hosting;
import java.io.IOException;
import java.util.Objects;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServletResponse;
import javax.servlet.http.HttpServletResponseWrapper;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;

/** Keeps the pages of other sites from using the server through a visitor's browser. */
final class SiteValve extends RefusingValve {
    private static final String VARY = "Vary";
    private static final int PREFLIGHT_SECONDS = 600;

    private final Sites sites;

    private final UserFile users;

    SiteValve(Sites sites, UserFile users) {
        this.sites = sites;
        this.users = users;
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        protect(request, response);
        String origin = request.getHeader("Origin");
        if (request.getHeader("Host") != null && !sites.answersTo(request.getServerName())) {
            refuse(
                    response,
                    "This server does not answer to the name " + request.getServerName()
                            + ". If it should, start it with --allow-host " + request.getServerName());
        } else if (origin != null && (isOpenToAll(request) || sites.admitsOrigin(origin))) {
            share(origin, request, response);
        } else if (isOpenToAll(request) || !isCrossSite(request)) {
            getNext().invoke(request, response);
        } else if (isLinkToWorkbench(request)) {
            request.setAttribute(Hosting.FOREIGN_LINK, true);
            getNext().invoke(request, response);
        } else {
            refuse(
                    response,
                    "This server refuses requests from other sites. To let a site's scripts use it, start it with --cors "
                            + (origin == null || origin.equals("null") ? "ORIGIN" : origin));
        }
    }

    /** A browser adds its user's login to what any page makes it send, so {@code *} does not hold for such a request. */
    private boolean isOpenToAll(Request request) {
        try {
            return sites.admitsAnyOrigin()
                    && (request.getHeader("Authorization") == null
                            || users.read().isEmpty());
        } catch (IOException unknown) {
            return false;
        }
    }

    /** Browsers enforce these also where a request does not show its source, as a script tag's on plain HTTP. */
    private void protect(Request request, Response response) {
        response.setHeader("X-Frame-Options", "SAMEORIGIN");
        if (!isOpenToAll(request)) {
            response.setHeader("Cross-Origin-Resource-Policy", "same-origin");
            response.setHeader("X-Content-Type-Options", "nosniff");
        }
        response.addHeader(VARY, "Origin");
        response.setResponse(new HttpServletResponseWrapper(response.getResponse()) {
            /** The Server's own would replace ours, and a cache would give one site the answer for another. */
            @Override
            public void setHeader(String name, String value) {
                super.setHeader(name, name.equalsIgnoreCase(VARY) ? value + ", Origin" : value);
            }
        });
    }

    private void share(String origin, Request request, Response response) throws IOException, ServletException {
        response.setHeader("Access-Control-Allow-Origin", isOpenToAll(request) ? "*" : origin);
        if (request.getMethod().equals("OPTIONS") && request.getHeader("Access-Control-Request-Method") != null) {
            response.setStatus(HttpServletResponse.SC_NO_CONTENT);
            response.setHeader("Access-Control-Allow-Methods", "GET, HEAD, POST, PUT, DELETE");
            response.setHeader("Access-Control-Allow-Headers", request.getHeader("Access-Control-Request-Headers"));
            response.setIntHeader("Access-Control-Max-Age", PREFLIGHT_SECONDS);
        } else {
            // A transaction's address comes in Location.
            response.setHeader("Access-Control-Expose-Headers", "Location, Content-Disposition");
            getNext().invoke(request, response);
        }
    }

    /** Browsers send {@code Sec-Fetch-Site} only to HTTPS and loopback. Other clients send none of these headers. */
    private boolean isCrossSite(Request request) {
        String site = request.getHeader("Sec-Fetch-Site");
        if (site != null) {
            // "same-site" is another port or a sibling domain.
            return !site.equals("same-origin") && !site.equals("none");
        }
        String page = request.getHeader("Origin");
        if (page == null && header(request, "User-Agent", "").startsWith("Mozilla/")) {
            page = request.getHeader("Referer");
        }
        return page != null && !sites.isOwnPage(page, header(request, "Host", ""));
    }

    private static boolean isLinkToWorkbench(Request request) {
        String application =
                request.getContext() == null ? "" : request.getContext().getPath();
        return request.getMethod().equals("GET")
                && request.getHeader("Origin") == null
                && header(request, "Sec-Fetch-Mode", "navigate").equals("navigate")
                && header(request, "Sec-Fetch-Dest", "document").equals("document")
                && !application.equals(LocalServer.SERVER)
                // Workbench would connect to that address, and send it the visitor's forms from then on.
                && request.getParameter("workbench-server") == null;
    }

    private static String header(Request request, String name, String absent) {
        return Objects.requireNonNullElse(request.getHeader(name), absent);
    }
}
