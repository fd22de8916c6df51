package io.github.rdf4jepp.internal.web.http;

import crawlercommons.robots.BaseRobotRules;
import crawlercommons.robots.SimpleRobotRules;
import crawlercommons.robots.SimpleRobotRulesParser;
import io.github.rdf4jepp.internal.http.UserAgent;
import io.github.rdf4jepp.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** What one site's robots.txt asks of look-ups, by RFC 9309. */
final class Robots {
    /** A site that refuses the file to us has no rules for us. One that fails to give it may have any. */
    static final Wanted FILE = new Wanted() {
        @Override
        public String accept() {
            return "text/plain, */*;q=0.1";
        }

        @Override
        public boolean reads(String mediaType, Url url) {
            return true;
        }

        @Override
        public boolean isAbsent(int status) {
            return status == 204 || (status / 100 == 4 && status != 429);
        }
    };

    private final BaseRobotRules rules;

    Robots(Url file, Response response) {
        rules = response instanceof Response.Content content
                ? new SimpleRobotRulesParser(Long.MAX_VALUE, 0)
                        .parseContent(
                                file.toString(),
                                content.bytes(),
                                content.type().name(),
                                List.of(UserAgent.PRODUCT.toLowerCase(Locale.ROOT)))
                : new SimpleRobotRules(SimpleRobotRules.RobotRulesMode.ALLOW_ALL);
    }

    /** Where the rules for a URL are. */
    static Url fileFor(Url url) {
        return new Url(url.scheme(), url.host(), url.port(), "/robots.txt");
    }

    /** Throws if the site does not want the URL requested. */
    void requireAllowed(Url url) {
        if (!rules.isAllowed(url.toString())) {
            throw new LookUpException(url, "the site's robots.txt disallows it (" + Settings.WEB_ROBOTS + ")");
        }
    }

    /** The {@code Crawl-delay} between two requests, or zero. */
    Duration gap() {
        return Duration.ofMillis(Math.max(0, rules.getCrawlDelay()));
    }
}
