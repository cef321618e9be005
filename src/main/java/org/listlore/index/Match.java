package org.listlore.index;

/** An entry that a query matched, and its BM25 score. */
public record Match(Entry entry, float score) {}
