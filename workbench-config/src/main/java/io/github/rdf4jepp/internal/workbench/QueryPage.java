package io.github.rdf4jepp.internal.workbench;

import io.github.rdf4jepp.internal.answers.Questions;
import io.github.rdf4jepp.internal.answers.RepositoryClient;
import io.github.rdf4jepp.internal.answers.ResultPage;
import io.github.rdf4jepp.internal.answers.TypedQuery;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.http.protocol.UnauthorizedException;

/**
 * Runs a browser's query in Workbench's place, so that its result can stand under the editor, and answers what the
 * page's scripts ask. Programs, and a Workbench that has opened a folder, get Workbench's own results.
 */
final class QueryPage {
    static final String PAGE_SIZE = "limit_query";

    /** The parameter with a script's question. */
    private static final String QUESTION = "epp-ask";

    private static final int USUAL_PAGE_SIZE = 100;

    private final Visit visit;
    private final TypedQuery query;
    private final Questions questions;

    private QueryPage(Visit visit, RepositoryClient client) {
        this.visit = visit;
        query = new TypedQuery(visit.parameter("query"));
        questions = new Questions(
                client,
                query,
                visit.namespaces(),
                visit.includesInferred(),
                visit.request().getLocale().getLanguage());
    }

    /** Empty if the visit is left to Workbench. */
    static Optional<QueryPage> of(Visit visit) {
        Map<String, String> parameters = visit.parameters();
        boolean runs =
                parameters.getOrDefault("action", visit.isPost() ? "" : "exec").equals("exec")
                        && !visit.parameter("ref").equals("hash");
        boolean isForPerson = visit.isOfBrowser()
                && !visit.parameter("query").isBlank()
                && parameters.getOrDefault("queryLn", "SPARQL").equalsIgnoreCase("SPARQL")
                && !parameters.containsKey("Accept");
        return runs && (isForPerson || parameters.containsKey(QUESTION))
                ? visit.client().map(client -> new QueryPage(visit, client))
                : Optional.empty();
    }

    /** The form, with the visit's query and choices in it. */
    static Page editor(Visit visit) throws IOException, ServletException {
        Page form = visit.showStock(Map.of(
                PAGE_SIZE, String.valueOf(pageSize(visit)), Visit.INFER, String.valueOf(visit.includesInferred())));
        // Workbench's script would put the query that these name into the editor.
        visit.remember("query", "");
        visit.remember("ref", "");
        visit.response().setHeader("Cache-Control", "private, no-cache");
        return form;
    }

    /** The rows on a page as the visitor has chosen them, with 0 for all. */
    static int pageSize(Visit visit) {
        return number(visit.choice(PAGE_SIZE), USUAL_PAGE_SIZE);
    }

    /** The form with the result under it. A script gets its answer at once. */
    Page answer() throws IOException, ServletException {
        if (visit.parameters().containsKey(QUESTION)) {
            return answerScript();
        }
        int chosenSize = pageSize(visit);
        Findings findings;
        try {
            int size = chosenSize == 0 ? ResultPage.MOST_ROWS : Math.min(chosenSize, ResultPage.MOST_ROWS);
            ResultPage page = questions.page(number(Optional.of(visit.parameter("offset")), 0), size);
            findings = new ResultFacts(query, page, questions.names(), chosenSize);
        } catch (UnauthorizedException e) {
            throw e;
        } catch (RDF4JException e) {
            findings = page -> PageFacts.add(page, "failure", Map.of("text", String.valueOf(e.getMessage())));
        }
        return editor(visit).with(findings);
    }

    private Page answerScript() throws IOException {
        Object answer;
        try {
            answer = switch (parameter(QUESTION)) {
                case "plan" -> questions.plan();
                case "neighbours" -> questions.neighbours(parameter("term"));
                case "why" -> questions.why(parameter("subject"), parameter("predicate"), parameter("object"));
                case "completions" -> questions.completions();
                case "resources" -> questions.resources(parameter("namespace"), parameter("start"));
                default -> throw new IllegalArgumentException("there is no question " + parameter(QUESTION));
            };
        } catch (RDF4JException | IllegalArgumentException e) {
            visit.response().setStatus(HttpServletResponse.SC_BAD_REQUEST);
            answer = String.valueOf(e.getMessage());
        }
        return Page.json(visit, answer);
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
