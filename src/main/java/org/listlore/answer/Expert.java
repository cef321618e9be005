package org.listlore.answer;

/** Someone who wrote to the point about a topic, in so many messages, and the best of them. */
public record Expert(String name, int messageCount, Hit best) {}
