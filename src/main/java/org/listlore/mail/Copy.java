package org.listlore.mail;

/** One mail as one source gave it to one list. A message has one or more. */
public record Copy(String list, Mail mail) {}
