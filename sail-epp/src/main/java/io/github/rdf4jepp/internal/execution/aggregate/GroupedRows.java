package io.github.rdf4jepp.internal.execution.aggregate;

/**
 * The group and the count of each row of a batch.
 *
 * @param groupCount more than any of the groups' numbers. If it is one, the array of groups need not be read.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record GroupedRows(int[] groups, long[] counts, int groupCount) {}
