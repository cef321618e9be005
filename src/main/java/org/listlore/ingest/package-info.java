/**
 * Turns the bytes of any archive into mail and hands it to the store, and writes it out again.
 *
 * <p>Each format is a {@code Format} named in {@code Formats}. Readers stream, and report what they
 * find to a {@code Sink}.
 */
@NullMarked
package org.listlore.ingest;

import org.jspecify.annotations.NullMarked;
