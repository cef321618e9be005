package org.listlore.link;

import java.util.Optional;
import org.listlore.mail.MessageRef;

/** The links of all configured lists. */
public interface Links {
  /** The best link to a message, or empty if there is none that is not a guess. */
  Optional<Link> to(MessageRef message);

  /** The id or Message-ID of the message that a pasted archive or reader URL shows. */
  Optional<String> resolve(String url);
}
