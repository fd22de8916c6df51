package io.github.rdf4jepp.internal.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.rdf4jepp.internal.hosting.Hosting;
import io.github.rdf4jepp.internal.templates.RepositoryType;
import io.github.rdf4jepp.internal.templates.Vocabulary;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.servlet.Filter;
import javax.servlet.FilterChain;
import javax.servlet.ServletException;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.http.Cookie;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.http.protocol.UnauthorizedException;
import org.eclipse.rdf4j.repository.RepositoryConnection;

/** Stands before Workbench's commands, and turns the XML that they write for a browser into HTML. */
public final class PageFilter implements Filter {
    private static final Pattern STYLESHEET =
            Pattern.compile("\\A(?:<\\?xml [^>]*>)?\\s*<\\?xml-stylesheet [^>]*?href=['\"]([^'\"]*)");
    private static final String LOGIN_PAGE = "../NONE/server";
    private static final int COOKIE_SECONDS = 30 * 24 * 60 * 60;

    private final PageRenderer renderer = new PageRenderer();
    private final LongQueries longQueries = new LongQueries();

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Visit visit = new Visit((HttpServletRequest) request, (HttpServletResponse) response);
        CapturedResponse answer = CapturedResponse.ofPages(visit.response());
        Findings findings = Findings.NONE;
        try {
            switch (visit.command()) {
                case "create" -> findings = create(visit, answer, chain);
                case "explore", "types" -> browse(visit, answer, chain);
                case "query" -> findings = query(visit, answer, chain);
                case "summary" -> findings = summarize(visit, answer, chain);
                case "update" -> update(visit, answer, chain);
                default -> chain.doFilter(request, answer);
            }
        } catch (UnauthorizedException e) {
            answer.sendRedirect(LOGIN_PAGE);
        }
        if (answer.hasOverflowed()) {
            visit.response().setStatus(HttpServletResponse.SC_REQUEST_ENTITY_TOO_LARGE);
            visit.response().setContentType("text/plain;charset=UTF-8");
            visit.response()
                    .getWriter()
                    .println(
                            "This page would have more than " + CapturedResponse.MOST_MEBIBYTES
                                    + " MiB of results. Go back, choose fewer results per page, and download the whole from there.");
            return;
        }
        Optional<String> xml = answer.text();
        if (xml.isPresent()) {
            show(visit, xml.get(), findings);
        }
    }

    /** The answer to a form that is refused is that form again. */
    private static Findings create(Visit visit, CapturedResponse answer, FilterChain chain)
            throws IOException, ServletException {
        Optional<RepositoryType> type = visit.typeToCreate();
        if (type.isEmpty()) {
            chain.doFilter(visit.request(), answer);
            return Findings.NONE;
        }
        HttpServletRequest menu =
                ChangedRequest.get(visit.request(), visit.request().getPathInfo(), Map.of());
        if (!visit.isPost()) {
            chain.doFilter(menu, answer);
            return PageFacts.form(visit, type.get(), "");
        }
        try {
            type.get().configure(Vocabulary.RDF4J_4, visit.parameters());
        } catch (IllegalArgumentException e) {
            answer.setStatus(HttpServletResponse.SC_BAD_REQUEST);
            chain.doFilter(menu, answer);
            return PageFacts.form(visit, type.get(), String.valueOf(e.getMessage()));
        }
        Map<String, String> quoted = new HashMap<>(type.get().quote(visit.parameters()));
        quoted.put("type", type.get().id());
        chain.doFilter(new ChangedRequest(visit.request(), quoted), answer);
        return Findings.NONE;
    }

    private static Findings summarize(Visit visit, CapturedResponse answer, FilterChain chain)
            throws IOException, ServletException {
        chain.doFilter(visit.request(), answer);
        Optional<ServerAccess> access = answer.text().isPresent() ? ServerAccess.open(visit) : Optional.empty();
        if (access.isEmpty()) {
            return Findings.NONE;
        }
        try (ServerAccess server = access.get();
                RepositoryConnection connection = server.repository().getConnection()) {
            return SummaryFacts.of(visit, connection);
        } catch (RDF4JException withoutTheSail) {
            return Findings.NONE;
        }
    }

    private static void browse(Visit visit, CapturedResponse answer, FilterChain chain)
            throws IOException, ServletException {
        if (visit.parameters().containsKey(Visit.INFER)) {
            visit.remember(new Cookie(Visit.INFER, String.valueOf(visit.includesInferred())), COOKIE_SECONDS);
        }
        if (visit.includesInferred() || !ExplicitView.answer(visit, answer)) {
            chain.doFilter(visit.request(), answer);
        }
    }

    /** Only the form's own box counts. What another page has remembered must not change what an update deletes. */
    private static void update(Visit visit, CapturedResponse answer, FilterChain chain)
            throws IOException, ServletException {
        if (!visit.isPost() || !"false".equals(visit.parameters().get(Visit.INFER))) {
            chain.doFilter(visit.request(), answer);
        } else if (!ExplicitView.answer(visit, answer)) {
            answer.sendError(
                    HttpServletResponse.SC_BAD_REQUEST,
                    "Only a repository on an RDF4J Server can be updated here without inferences");
        }
    }

    private Findings query(Visit visit, CapturedResponse answer, FilterChain chain)
            throws IOException, ServletException {
        longQueries.resolve(visit.parameters());
        if (visit.request().getAttribute(Hosting.FOREIGN_LINK) != null) {
            // A stranger's query could send data away through SERVICE, so it waits in the editor.
            chain.doFilter(new ChangedRequest(visit.request(), Map.of()), answer);
            return Findings.NONE;
        }
        Optional<QueryPage> page = QueryPage.of(visit);
        if (page.isPresent()) {
            return page.get().answer(answer, chain);
        }
        if (!Download.answer(visit)) {
            chain.doFilter(new ChangedRequest(visit.request(), visit.parameters()), answer);
        }
        return Findings.NONE;
    }

    private void show(Visit visit, String xml, Findings findings) throws IOException, ServletException {
        Matcher stylesheet = STYLESHEET.matcher(xml);
        if (stylesheet.find()) {
            String path = stylesheet
                    .group(1)
                    .substring(visit.request().getContextPath().length());
            renderer.render(visit, xml, path, findings);
        } else {
            visit.response().getOutputStream().write(xml.getBytes(UTF_8));
        }
    }
}
