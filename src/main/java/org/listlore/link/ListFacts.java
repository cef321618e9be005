package org.listlore.link;

import java.util.Optional;
import org.listlore.mail.MessageRef;
import org.listlore.mail.Origin;
import org.listlore.mail.Posting;
import org.listlore.store.MailSource;
import org.listlore.store.PipermailMonths;

/** What the store knows about one list that a scheme may need. */
record ListFacts(String list, PipermailMonths months, MailSource mail) {
  Optional<Posting> postingOf(MessageRef message) {
    return message.postings().stream()
        .filter(posting -> posting.list().equalsIgnoreCase(list))
        .findFirst();
  }

  /** Where a message is on this list. */
  Origin originOf(MessageRef message) {
    return postingOf(message).map(Posting::origin).orElse(Origin.UNKNOWN);
  }
}
