package io.github.rdf4jepp.internal.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.rdf4jepp.internal.answers.Questions;
import io.github.rdf4jepp.internal.answers.ResultPage;
import io.github.rdf4jepp.internal.answers.TypedQuery;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.servlet.FilterChain;
import javax.servlet.ServletException;
import javax.servlet.http.Cookie;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.http.protocol.UnauthorizedException;

/**
 * Runs a browser's query in Workbench's place, so that its result can stand under the editor, and answers what the
 * page's scripts ask. Programs, and a Workbench that has opened a folder, get Workbench's own results.
 */
final class QueryPage {
    /** The parameter with a script's question. */
    private static final String QUESTION = "epp-ask";

    private static final String PAGE_SIZE = "limit_query";
    private static final int USUAL_PAGE_SIZE = 100;

    private final Visit visit;
    private final TypedQuery query;
    private final Questions questions;

    private QueryPage(Visit visit, ServerAccess server) throws IOException, ServletException {
        this.visit = visit;
        query = new TypedQuery(visit.queryText());
        questions = new Questions(
                server.client(),
                query,
                visit.namespaces(),
                visit.includesInferred(),
                visit.request().getLocale().getLanguage());
    }

    /** Empty if the visit is left to Workbench. */
    static Optional<QueryPage> of(Visit visit) throws IOException, ServletException {
        Map<String, String> parameters = visit.parameters();
        boolean runs =
                parameters.getOrDefault("action", visit.isPost() ? "" : "exec").equals("exec");
        boolean isForPerson =
                String.valueOf(visit.request().getHeader("Accept")).contains("text/html")
                        && !parameters.getOrDefault("query", "").isBlank()
                        && parameters.getOrDefault("queryLn", "SPARQL").equalsIgnoreCase("SPARQL")
                        && !parameters.containsKey("Accept");
        Optional<ServerAccess> server =
                runs && (isForPerson || parameters.containsKey(QUESTION)) ? ServerAccess.open(visit) : Optional.empty();
        return server.isPresent() ? Optional.of(new QueryPage(visit, server.get())) : Optional.empty();
    }

    /** Has Workbench write its form, and returns what goes under it. A script gets its answer at once. */
    Findings answer(CapturedResponse answer, FilterChain chain) throws IOException, ServletException {
        if (visit.parameters().containsKey(QUESTION)) {
            answerScript();
            return Findings.NONE;
        }
        int chosenSize = number(visit.choice(PAGE_SIZE), USUAL_PAGE_SIZE);
        Findings findings;
        try {
            int size = chosenSize == 0 ? ResultPage.MOST_ROWS : Math.min(chosenSize, ResultPage.MOST_ROWS);
            ResultPage page =
                    questions.page(number(Optional.ofNullable(visit.parameters().get("offset")), 0), size);
            findings = new ResultFacts(query, page, questions.names(), chosenSize);
        } catch (UnauthorizedException e) {
            throw e;
        } catch (RDF4JException e) {
            findings = page -> {
                PageFacts.add(page, "submitted", Map.of("text", query.text()));
                PageFacts.add(page, "failure", Map.of("text", String.valueOf(e.getMessage())));
            };
        }
        Map<String, String> choices = new HashMap<>();
        choices.put(PAGE_SIZE, String.valueOf(chosenSize));
        choices.put(Visit.INFER, String.valueOf(visit.includesInferred()));
        chain.doFilter(ChangedRequest.get(visit.request(), visit.request().getPathInfo(), choices), answer);
        // Workbench's script would put the query that these name into the editor.
        for (String name : List.of("query", "ref")) {
            visit.remember(new Cookie(name, ""), 0);
        }
        visit.response().setHeader("Cache-Control", "private, no-cache");
        return findings;
    }

    private void answerScript() throws IOException {
        HttpServletResponse response = visit.response();
        Object answer;
        try {
            answer = switch (parameter(QUESTION)) {
                case "plan" -> questions.plan();
                case "neighbours" -> questions.neighbours(parameter("term"));
                case "why" -> questions.why(parameter("subject"), parameter("predicate"), parameter("object"));
                case "completions" -> questions.completions();
                default -> throw new IllegalArgumentException("there is no question " + parameter(QUESTION));
            };
        } catch (RDF4JException | IllegalArgumentException e) {
            response.setStatus(HttpServletResponse.SC_BAD_REQUEST);
            answer = String.valueOf(e.getMessage());
        }
        response.setContentType("application/json");
        response.setHeader("Cache-Control", "no-store");
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.getOutputStream()
                .write(new ObjectMapper().writeValueAsString(answer).getBytes(UTF_8));
    }

    private String parameter(String name) {
        return Optional.ofNullable(visit.parameters().get(name))
                .orElseThrow(() -> new IllegalArgumentException("the parameter " + name + " is missing"));
    }

    private static int number(Optional<String> text, int otherwise) {
        return text.filter(digits -> digits.matches("\\d{1,7}"))
                .map(Integer::parseInt)
                .orElse(otherwise);
    }
}
