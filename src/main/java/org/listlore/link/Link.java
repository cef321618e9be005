package org.listlore.link;

/**
 * Where to read a message.
 *
 * @param exact false if the page only lists the message among others, as a month's index does
 */
public record Link(String url, boolean exact) {}
