package org.listlore.index;

/** How close one chunk of a contribution is in meaning to a vector. */
public record Neighbour(String message, int voice, int chunk, float cosine) {}
