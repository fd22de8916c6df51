package io.github.rdf4jepp.internal.serve;

import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The names under which the server answers, and the other sites whose pages may use it. */
public final class Sites {
    private static final String ANY_ORIGIN = "*";

    /** No DNS server can point these elsewhere. Tomcat gives an IPv6 address in brackets. */
    private static final Pattern LOOPBACK = Pattern.compile("(.+\\.)?localhost|127(\\.\\d{1,3}){3}|\\[[0:]*:0{0,3}1]");

    private static final Pattern ADDRESS = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[\\p{XDigit}:.]+]");
    private static final Pattern NAME = Pattern.compile("([\\w-]+\\.)*[\\w-]+\\.?|\\[[\\p{XDigit}:.]+]");

    private final InetSocketAddress listening;
    private final Set<String> origins = new HashSet<>();
    private final Set<String> names = new HashSet<>();

    /**
     * The sites for the values of {@code --cors} and {@code --allow-host}.
     *
     * @throws IllegalArgumentException naming the option, if a value does not have its form
     */
    public Sites(InetSocketAddress listening, List<String> origins, List<String> names) {
        this.listening = listening;
        origins.forEach(origin -> this.origins.add(readOrigin(origin)));
        names.forEach(name -> this.names.add(readName(name)));
    }

    /** Whether every page on the Web may use the server. */
    public boolean admitsAnyOrigin() {
        return origins.contains(ANY_ORIGIN);
    }

    /** Whether it is listed by name. */
    boolean admitsOrigin(String origin) {
        return origins.contains(origin);
    }

    /** A stranger can point a name of theirs at this machine, and their page would then count as one of ours. */
    boolean answersTo(String host) {
        String name = canonical(host);
        if (names.contains(name)
                || LOOPBACK.matcher(name).matches()
                || name.equals(canonical(listening.getHostString()))) {
            return true;
        }
        return !listening.getAddress().isLoopbackAddress()
                && (names.isEmpty() || ADDRESS.matcher(name).matches());
    }

    /** Whether a page's address is on this server. A proxy may have changed the scheme, the port or the whole header. */
    boolean isOwnPage(String address, String hostHeader) {
        // Not the whole address, whose query may hold characters that browsers send and URI refuses.
        return parse(address.replaceFirst("(?s)(//[^/?#]*).*", "$1"))
                .filter(site -> hostHeader.equalsIgnoreCase(site.getRawAuthority())
                        || names.contains(canonical(site.getHost())))
                .isPresent();
    }

    /** Gives it as a browser writes it in {@code Origin}. */
    private static String readOrigin(String text) {
        if (text.equals(ANY_ORIGIN)) {
            return text;
        }
        URI site = parse(text.toLowerCase(Locale.ROOT).replaceFirst("/$", ""))
                .filter(uri -> uri.toString().matches("[^/]+://[^/?#@]+"))
                .orElseThrow(() -> new IllegalArgumentException("--cors " + text
                        + " is not an origin; write it as https://example.org or http://localhost:3000, or * for all"));
        return site.toString().replaceFirst("^(http://.*):80$|^(https://.*):443$", "$1$2");
    }

    private static String readName(String text) {
        String name = text.replaceFirst(":\\d+$", "");
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "--allow-host " + text + " is not a host name; write it as sparql.example.org");
        }
        return canonical(name);
    }

    private static String canonical(String name) {
        return name.toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
    }

    private static Optional<URI> parse(String text) {
        try {
            return Optional.of(new URI(text)).filter(uri -> uri.getHost() != null);
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }
}
