package org.listlore.search;

import java.time.LocalDate;

/** The days from {@code start} up to but not including {@code end}, in UTC. */
public record DateRange(LocalDate start, LocalDate end) {}
