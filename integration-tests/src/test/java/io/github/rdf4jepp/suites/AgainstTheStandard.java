package io.github.rdf4jepp.suites;

import java.util.Arrays;
import java.util.Set;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.opentest4j.TestAbortedException;

/**
 * Reports as skipped the tests of RDF4J that expect other rows than the standard gives. {@code WholeQueryTest} has their
 * queries with the standard's rows.
 */
final class AgainstTheStandard implements InvocationInterceptor {
    private static final Set<String> TESTS = Set.of(
            "testSES2250BindErrors",
            "testSES2250BindErrorsInPath",
            "testSES2361UndefCountWildcard",
            "testEmptyUnion",
            "testFilterExistsExternalValuesClause",
            "T12_minusInsideOptional_affectsOnlyOptionalGroup");

    @Override
    public void interceptDynamicTest(Invocation<Void> test, DynamicTestInvocationContext call, ExtensionContext context)
            throws Throwable {
        try {
            test.proceed();
        } catch (AssertionError failure) {
            if (Arrays.stream(failure.getStackTrace()).noneMatch(frame -> TESTS.contains(frame.getMethodName()))) {
                throw failure;
            }
            throw new TestAbortedException("it expects other rows than the standard gives", failure);
        }
    }
}
