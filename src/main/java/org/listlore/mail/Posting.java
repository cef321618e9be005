package org.listlore.mail;

/** A message's appearance on one list. A cross-post has several. */
public record Posting(String list, Origin origin) {}
