/**
 * What all operators share. They work on one row of ids, which each fills further and restores. Uses {@code plan},
 * {@code batch}, {@code spill}, {@code engine}, {@code relation} and the packages below them.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.execution;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
