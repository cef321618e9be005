package org.listlore.chat;

import org.jspecify.annotations.Nullable;

/** An entry of a menu, or a suggestion for an option. Each part has 1 to 100 characters. */
public record Choice(String label, String value, @Nullable String description) {}
