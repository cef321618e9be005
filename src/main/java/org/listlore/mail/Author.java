package org.listlore.mail;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Who sent a message, as far as its source says. */
public record Author(@Nullable String name, @Nullable String address) {
  public static final Author UNKNOWN = new Author(null, null);

  private static final Pattern MARKS = Pattern.compile("\\p{M}+");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");

  /** What to call this person: the name, or else the address without its host. */
  public @Nullable String display() {
    if (name != null || address == null) {
      return name;
    }
    int at = address.indexOf('@');
    return at > 0 ? address.substring(0, at) : address;
  }

  /**
   * Equal for one person, who may write from several addresses under one name; empty if unknown.
   */
  public String key() {
    if (name == null) {
      return address == null ? "" : address.toLowerCase(Locale.ROOT);
    }
    String plain = MARKS.matcher(Normalizer.normalize(name, Normalizer.Form.NFKD)).replaceAll("");
    return BETWEEN_WORDS.matcher(plain.toLowerCase(Locale.ROOT)).replaceAll(" ").strip();
  }
}
