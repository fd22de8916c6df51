package io.github.rdf4jepp.internal.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;

import io.github.rdf4jepp.config.EppSailFactory;
import io.github.rdf4jepp.internal.hosting.Failures;
import io.github.rdf4jepp.internal.hosting.Hosting;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.servlet.Filter;
import javax.servlet.FilterChain;
import javax.servlet.ServletContext;
import javax.servlet.ServletException;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.rdf4j.http.protocol.UnauthorizedException;
import org.slf4j.LoggerFactory;

/** Answers each of Workbench's pages, by its command or by one of the plugin's, and sends it to a browser as HTML. */
public final class PageFilter implements Filter {
    private static final Pattern STYLESHEET =
            Pattern.compile("\\A(?:<\\?xml [^>]*>)?\\s*<\\?xml-stylesheet [^>]*?href=['\"]([^'\"]*)");

    private static final Set<String> FORMS = Set.of("add", "remove", "clear", "namespaces", "create", "settings");

    /** The commands that the plugin adds, or answers in a way of its own. */
    private static final Map<String, Command> COMMANDS = Map.ofEntries(
            entry("add", visit -> visit.isPost() ? AddPage.add(visit) : form(visit)),
            entry("remove", visit -> visit.isPost() ? RemovePage.remove(visit) : form(visit)),
            entry("namespaces", visit -> visit.isPost() ? NamespacesPage.change(visit) : form(visit)),
            entry("create", visit -> visit.isPost() ? CreatePage.create(visit) : form(visit)),
            entry("settings", visit -> visit.isPost() ? SettingsPage.apply(visit) : form(visit)),
            entry("explore", PageFilter::browse),
            entry("types", PageFilter::browse),
            entry("export", PageFilter::browse),
            entry("query", PageFilter::query),
            entry("saved-queries", visit -> new SavedQueriesPage(visit).answer()),
            entry("running-queries", RunningQueriesPage::answer),
            entry("summary", visit -> visit.runStock(true).with(SummaryFacts.of(visit))),
            // Only the form's own box counts. What another page has remembered must not change what an update deletes.
            entry(
                    "update",
                    visit -> visit.runStock(!visit.parameter(Visit.INFER).equals("false"))));

    private final PageRenderer renderer = new PageRenderer();
    private final LongQueries longQueries = new LongQueries();
    private final StockWorkbench stock;
    private final Servers servers;

    private interface Command {
        Page answer(Visit visit) throws IOException, ServletException;
    }

    /** The filter of the application with this context. */
    public PageFilter(ServletContext context) {
        stock = new StockWorkbench(context);
        servers = new Servers(stock);
        // Creating the factory registers the extended parser.
        new EppSailFactory();
    }

    /** The names of those commands. */
    public static Set<String> ownCommands() {
        return COMMANDS.keySet();
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletResponse answer = (HttpServletResponse) response;
        // Workbench's own filter would let a shared cache keep one user's page for another.
        answer.setHeader("Cache-Control", "no-store");
        Map<String, List<String>> headers = new HashMap<>();
        answer.getHeaderNames().forEach(name -> headers.put(name, List.copyOf(answer.getHeaders(name))));
        try (Visit visit = new Visit((HttpServletRequest) request, answer, stock, servers)) {
            try {
                show(visit, answer(visit, chain));
            } catch (IOException | ServletException | RuntimeException e) {
                if (answer.isCommitted()) {
                    throw e;
                }
                answer.reset();
                headers.forEach((name, values) -> values.forEach(value -> answer.addHeader(name, value)));
                show(visit, failed(visit, e));
            }
        }
    }

    @Override
    public void destroy() {
        servers.shutDown();
        stock.shutDown();
    }

    private Page answer(Visit visit, FilterChain chain) throws IOException, ServletException {
        if (visit.command().isEmpty()) {
            String page = visit.repositoryId().isEmpty()
                    ? stock.setting("default-path")
                    : "/" + LinkEncoder.encode(visit.repositoryId()) + stock.setting("default-command");
            return Page.redirect(
                    visit,
                    stock.getServletContext().getContextPath() + visit.request().getServletPath() + page);
        } else if (stock.setting("change-server-path").equals(visit.request().getPathInfo())) {
            return changeServer(visit, chain);
        }
        longQueries.resolve(visit.parameters());
        return COMMANDS.getOrDefault(visit.command(), other -> other.runStock(true))
                .answer(visit);
    }

    private static Page form(Visit visit) throws IOException, ServletException {
        return switch (visit.command()) {
            case "create" -> CreatePage.form(visit);
            case "settings" -> SettingsPage.form(visit);
            default -> visit.showStock(Map.of());
        };
    }

    private static Page changeServer(Visit visit, FilterChain chain) throws IOException, ServletException {
        if (visit.request().getAttribute(Hosting.OWN_SERVER) != null) {
            throw new Refusal(HttpServletResponse.SC_CONFLICT, "With logins, Workbench stays with its own Server.");
        }
        CapturedResponse answer = CapturedResponse.ofPages(visit.response());
        chain.doFilter(visit.request(), answer);
        return new Page(answer.text(), Findings.NONE);
    }

    private static Page browse(Visit visit) throws IOException, ServletException {
        if (visit.parameters().containsKey(Visit.INFER)) {
            visit.remember(Visit.INFER, String.valueOf(visit.includesInferred()));
        }
        // Workbench shows the size of a page that it remembers, but does not use it.
        visit.cookie("limit_explore")
                .filter(size -> size.matches("\\d{1,7}"))
                .ifPresent(size -> visit.parameters().putIfAbsent("limit_explore", size));
        return visit.runStock(visit.includesInferred());
    }

    private static Page query(Visit visit) throws IOException, ServletException {
        SavedQueriesPage saved = new SavedQueriesPage(visit);
        saved.resolve();
        String action = visit.parameter("action");
        if (visit.isPost() && action.equals("save")) {
            return saved.save();
        } else if (action.equals("edit") || visit.request().getAttribute(Hosting.FOREIGN_LINK) != null) {
            // A stranger's query could send data away through SERVICE, so it waits in the editor.
            return QueryPage.editor(visit);
        }
        Optional<QueryPage> page = QueryPage.of(visit);
        if (page.isPresent()) {
            return page.get().answer();
        }
        return Download.answer(visit) ? Page.SENT : visit.runStock(true);
    }

    /** A form comes back with its values, and any other page gives way to the reason. */
    private static Page failed(Visit visit, Exception failure) throws IOException {
        boolean hasNoServer = visit.command().equals("repositories")
                && visit.request().getAttribute(Hosting.OWN_SERVER) == null
                && !visit.stock().setting("change-server-path").isEmpty();
        if (hasNoServer || Failures.find(failure, UnauthorizedException.class).isPresent()) {
            return Page.redirect(visit, "../NONE/server");
        }
        Refusal refusal = Refusal.of(failure);
        String reason = FormFacts.withoutLogin(String.valueOf(refusal.getMessage()));
        visit.response().setStatus(refusal.status);
        if (!visit.isOfBrowser()) {
            visit.response().setContentType("text/plain;charset=UTF-8");
            visit.response().getOutputStream().write((reason + "\n").getBytes(UTF_8));
            return Page.SENT;
        }
        Findings line = page -> PageFacts.add(page, "refusal", Map.of("text", reason));
        try {
            if (visit.isPost() && FORMS.contains(visit.command())) {
                return form(visit).with(line).with(FormFacts.entered(visit));
            }
        } catch (ServletException | RuntimeException e) {
            LoggerFactory.getLogger(PageFilter.class).debug("The form cannot be shown again", e);
        }
        return Page.titled(visit, "This page cannot be shown", line);
    }

    private void show(Visit visit, Page page) throws IOException, ServletException {
        if (page.xml().isEmpty()) {
            return;
        }
        String xml = page.xml().get();
        Matcher stylesheet = STYLESHEET.matcher(xml);
        if (stylesheet.find()) {
            String path = stylesheet
                    .group(1)
                    .substring(visit.request().getContextPath().length());
            renderer.render(visit, xml, path, page.findings());
        } else {
            visit.response().getOutputStream().write(xml.getBytes(UTF_8));
        }
    }
}
