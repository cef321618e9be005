package org.listlore.mail;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What it takes to name a message and link to it, without its text. */
public record MessageRef(
    String id, String thread, @Nullable String messageId, List<Posting> postings) {}
