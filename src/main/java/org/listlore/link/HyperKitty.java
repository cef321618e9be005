package org.listlore.link;

import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.codec.binary.Base32;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.listlore.mail.Origin;

/** HyperKitty, Mailman 3's archiver, which names a message by a hash of its Message-ID. */
final class HyperKitty implements Scheme {
  /** A thread's page has the hash of its first message, and a reply's hash as its fragment. */
  private static final Pattern HASH = Pattern.compile("[/#]([A-Z2-7]{32})(?![A-Z2-7])");

  /** Messages are filed by the start of their hash, which keeps the directory small. */
  private static final int KEY_LENGTH = 2;

  private final String listUrl;
  private final Directory directory;

  HyperKitty(Site site, ListFacts facts) {
    this.listUrl = site.base() + "/list/" + site.address();
    this.directory =
        new Directory(
            facts,
            message ->
                message.messageId() == null
                    ? null
                    : hash(message.messageId()).substring(0, KEY_LENGTH));
  }

  @Override
  public Optional<Link> to(@Nullable String messageId, Origin origin) {
    return Optional.ofNullable(messageId)
        .map(id -> new Link(listUrl + "/message/" + hash(id) + "/", true));
  }

  @Override
  public Optional<String> resolve(String url) {
    return Urls.after(listUrl + "/", Urls.unescape(url))
        .flatMap(rest -> HASH.matcher(rest).results().map(m -> m.group(1)).reduce((a, b) -> b))
        .flatMap(this::messageWith);
  }

  private Optional<String> messageWith(String hash) {
    return directory.find(
        hash.substring(0, KEY_LENGTH),
        message -> message.messageId() != null && hash(message.messageId()).equals(hash));
  }

  private static String hash(String messageId) {
    return new Base32().encodeToString(DigestUtils.sha1(messageId));
  }
}
