package org.listlore.answer;

/** One search result: a thread, and the passage in it that matched. */
public record Hit(ThreadOverview thread, Passage passage) {}
