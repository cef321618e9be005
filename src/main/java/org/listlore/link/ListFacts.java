package org.listlore.link;

import java.util.ArrayList;
import java.util.List;
import org.listlore.mail.MessageRef;
import org.listlore.mail.Origin;
import org.listlore.mail.Posting;
import org.listlore.store.MailStore;
import org.listlore.store.PipermailMonths;

/** What the store knows about one list that a scheme may need. */
record ListFacts(String list, PipermailMonths months, MailStore mail) {
  /** The list's messages whose origin agrees with this one wherever it is not null. */
  List<MessageRef> postedAt(Origin like) {
    List<MessageRef> found = new ArrayList<>();
    mail.forEach(
        message -> {
          if (message.postings().stream().anyMatch(posting -> matches(posting, like))) {
            found.add(message.ref());
          }
        });
    return found;
  }

  private boolean matches(Posting posting, Origin like) {
    Origin origin = posting.origin();
    return posting.list().equalsIgnoreCase(list)
        && (like.month() == null || like.month().equals(origin.month()))
        && (like.mailArchivePage() == null
            || like.mailArchivePage().equals(origin.mailArchivePage()));
  }

  /** Where a message is on this list. */
  Origin originOf(MessageRef message) {
    return message.postings().stream()
        .filter(posting -> posting.list().equalsIgnoreCase(list))
        .map(Posting::origin)
        .findFirst()
        .orElse(Origin.UNKNOWN);
  }
}
