package org.listlore.ingest;

import org.listlore.mail.Mail;

/** A mail, and what its source says about its list. */
record Found(Mail mail, ListClues clues) {}
