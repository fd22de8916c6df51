package io.github.rdf4jepp.internal.web;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.settings.Settings;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class WebAccessTest extends WebQueries {
    private static final String FRIENDS = "SELECT ?v { WEB { :tim :knows+ ?v } }";
    private static final String SILENT_FRIENDS = FRIENDS.replace("WEB", "WEB SILENT");

    @BeforeEach
    void publish() {
        publishFriends();
    }

    @Test
    void withAccessOffNoRequestIsSent() {
        repository.sail().setSettings(Settings.DEFAULTS.with(Settings.WEB_ALLOW, List.of(web.host())));
        assertThatThrownBy(() -> select(FRIENDS)).hasMessageContaining("Web access is off");
        assertThatThrownBy(() -> select(SILENT_FRIENDS)).hasMessageContaining("Web access is off");
        assertThatThrownBy(() -> prepare(FRIENDS).explain(Explanation.Level.Executed))
                .hasMessageContaining("Web access is off");
        assertThat(web.requests()).isEmpty();
    }

    @Test
    void aHostThatIsNotAllowedGetsNoRequest() {
        repository.sail().set(Settings.WEB_ALLOW, List.of("elsewhere.invalid"));
        assertThatThrownBy(() -> select(FRIENDS)).hasMessageContaining(web.host() + " is not in the allow-list");
        assertThat(select(SILENT_FRIENDS)).isEmpty();
        assertThat(web.requests()).isEmpty();
    }

    @Test
    void silenceSkipsAFailedDocumentAndKeepsTheOtherRows() {
        web.page("ann", 500, "");
        assertThatThrownBy(() -> select(FRIENDS)).hasMessageContainingAll(web.iri("ann"), "500");
        assertThat(select(SILENT_FRIENDS)).isEqualTo(rows(":bob", ":tim", ":ann"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ":bob :knows ?v FILTER NOT EXISTS { ?v :likes [] }",
                ":bob :knows ?v OPTIONAL { ?v :likes ?w }",
                ":bob :knows ?v BIND(COALESCE(EXISTS { ?v :likes [] }, false) AS ?b)",
                ":bob :knows ?v FILTER(IF(EXISTS { ?v :likes [] }, true, true) || false)",
                ":bob (:knows && !T(EXISTS { _o :likes [] })) ?v"
            })
    void noOperatorMistakesAFailureForAnEmptyContext(String pattern) {
        web.page("ann", 500, "");
        assertThatThrownBy(() -> select("SELECT * { WEB { " + pattern + " } }")).hasMessageContaining("500");
    }

    @Test
    void aLimitIsAnErrorEvenWhenSilent() {
        repository.sail().set(Settings.WEB_MAX_DOCUMENTS, 2);
        assertThatThrownBy(() -> select(SILENT_FRIENDS)).hasMessageContaining("webMaxDocuments");
    }

    @Test
    void severalServicesShareTheirDocuments() {
        select(
                "SELECT * { WEB { :tim :name ?n } WEB SILENT { :tim :age ?a } FILTER EXISTS { WEB { :tim :knows [] } } }");
        assertThat(web.requestedPaths()).containsExactly("tim");
    }

    @Test
    void whatAFilterRejectsIsNotLookedUp() {
        String pattern = ":bob :knows ?v . ?v :name ?n OPTIONAL { ?v :age ?a } FILTER(?v != :ann && ?n != 'x')";
        assertThat(select("SELECT ?n { WEB { " + pattern + " } }")).isEqualTo(rows("Tim"));
        assertThat(web.requestedPaths()).containsExactly("bob", "tim");
    }

    /** Each of the two documents is answered only once the other has been asked for. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "WEB { :bob :knows+ ?v }",
                "WEB { :bob :knows/:name ?v }",
                "WEB { :bob :knows{2} ?v }",
                "WEB { :bob :knows ?x . ?x :name ?v }",
                "WEB { :bob :knows ?x OPTIONAL { ?x :name+ ?v } }",
                "WEB { :bob :knows ?x FILTER EXISTS { ?x :name [] } }",
                "WEB { :bob (:knows && TP(_o, :name)) ?v }",
                "WEB { :bob (:knows & ^:knows) ?v }",
                "WEB { SHORTEST { :bob :knows+ ?v } LENGTH ?n }",
                "WEB { SHORTEST { :bob :knows+ ?v } STEPS (?i ?s ?p ?o) }",
                "WEB { PATH @far AS (:knows/@far?) :bob @far ?v }",
                "WEB { { :tim :name ?v } UNION { :ann :name ?v } }",
                "VALUES ?x { :tim :ann } WEB { ?x :name ?v }"
            })
    void aFrontierIsFetchedConcurrently(String where) {
        CountDownLatch bothAsked = new CountDownLatch(2);
        for (String path : List.of("tim", "ann")) {
            web.page(path, exchange -> {
                bothAsked.countDown();
                LocalWeb.reply(exchange, LocalWeb.opens(bothAsked) ? 404 : 500, "");
            });
        }
        select("SELECT * { " + where + " }");
        assertThat(bothAsked.getCount()).isZero();
    }

    @Test
    void closingTheResultFromAnotherThreadHangsUp() {
        LocalWeb.Drip drip = web.drip("bob");
        TupleQueryResult result = prepare(SILENT_FRIENDS).evaluate();
        CompletableFuture<Long> reader =
                CompletableFuture.supplyAsync(() -> result.stream().count());
        assertThat(LocalWeb.opens(drip.started())).isTrue();
        result.close();
        assertThat(LocalWeb.opens(drip.hungUp())).isTrue();
        reader.exceptionally(stopped -> 0L).join();
    }

    @Test
    void aLimitThatIsReachedHangsUpOnWhatWasPrefetched() {
        LocalWeb.Drip drip = web.drip("ann");
        web.page("tim", exchange -> {
            LocalWeb.opens(drip.started());
            LocalWeb.reply(exchange, 200, "<tim> <name> 'Tim' .", "Content-Type", "text/turtle");
        });
        assertThat(select("SELECT ?n { WEB { :bob :knows ?x . ?x :name ?n } } LIMIT 1"))
                .isEqualTo(rows("Tim"));
        assertThat(LocalWeb.opens(drip.hungUp())).isTrue();
    }

    @Test
    void theQuerysTimeOutHangsUpAndIsNotSilenced() {
        web.drip("bob");
        TupleQuery query = prepare(SILENT_FRIENDS);
        query.setMaxExecutionTime(1);
        assertThatThrownBy(() -> select(query)).isInstanceOf(QueryInterruptedException.class);
    }
}
