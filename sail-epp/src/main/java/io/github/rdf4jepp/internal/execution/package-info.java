/**
 * What all operators share: their one protocol, the plan that they are made from, and the adapter for what goes row by
 * row. Uses {@code plan}, {@code batch}, {@code spill}, {@code engine}, {@code fixpoint}, {@code relation} and the packages below them.
 */
@InternalUseOnly
@NullMarked
package io.github.rdf4jepp.internal.execution;

import org.eclipse.rdf4j.common.annotation.InternalUseOnly;
import org.jspecify.annotations.NullMarked;
