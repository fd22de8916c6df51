package io.github.rdf4jepp.internal.webapp;

import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.StandardRoot;
import io.github.rdf4jepp.internal.algebra.Trees;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.algebra.Load;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.parser.QueryParserUtil;
import org.jspecify.annotations.Nullable;

/** Finds what a text reads outside its repository, with the parser that repositories use, so no spelling can hide it. */
final class OutsideReads {
    /** Every spelling has an escape, or these letters, which unlike S and I have no third form in Unicode. */
    private static final Pattern SIGN = Pattern.compile("(?i)erv|\\\\u");

    private static final Pattern SIGN_OF_LOAD = Pattern.compile("(?i)load|\\\\u");

    /** The SAIL answers these from the repository itself. */
    private static final Pattern OWN_SERVICE =
            Pattern.compile("urn:rdf4j-epp:(reasoning|(why|check)(:(rho-df|rdfs|owl|owl-rl))?)");

    private OutsideReads() {}

    /** Whether an update would {@code LOAD} anything but an HTTP address, such as a file of the server's. */
    static boolean ofFiles(QueryLanguage language, String update, @Nullable String base) {
        return SIGN_OF_LOAD.matcher(update).find()
                && QueryParserUtil.parseUpdate(language, update, base).getUpdateExprs().stream()
                        .anyMatch(operation -> operation instanceof Load load
                                && !load.getSource().getValue().stringValue().matches("(?is)https?://.*"));
    }

    static boolean byService(QueryLanguage language, String query, @Nullable String base) {
        if (!SIGN.matcher(query).find()) {
            return false;
        }
        TupleExpr tree = QueryParserUtil.parseQuery(language, query, base).getTupleExpr();
        // A standard query has one reading for this SAIL and one for other repositories.
        return occurIn(StandardRoot.resolve(tree)) || occurIn(tree);
    }

    private static boolean staysInside(Service service) {
        return service.getServiceRef().getValue() instanceof IRI name
                && OWN_SERVICE.matcher(name.stringValue()).matches();
    }

    private static boolean occurIn(QueryModelNode tree) {
        return !Trees.find(tree, Service.class).stream().allMatch(OutsideReads::staysInside)
                || Trees.find(tree, PathPattern.class).stream()
                        .flatMap(path -> path.spec().conditions().values().stream())
                        .anyMatch(OutsideReads::occurIn);
    }
}
