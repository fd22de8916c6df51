package io.github.rdf4jepp.internal.workbench;

import org.eclipse.rdf4j.model.IRI;

/**
 * A query that someone has saved in Workbench.
 *
 * @param owner empty if it was saved without a login
 * @param pageSize the rows on a page, or 0 for all
 */
record SavedQuery(
        IRI id, String name, String owner, boolean isShared, String text, boolean includesInferred, int pageSize) {
    boolean isOpenTo(String user) {
        return isShared || owner.isEmpty() || owner.equals(user);
    }
}
