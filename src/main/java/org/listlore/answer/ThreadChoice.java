package org.listlore.answer;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A thread offered while someone types its subject. */
public record ThreadChoice(String id, String subject, @Nullable Instant date, int messageCount) {}
