package org.listlore.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
  private static List<String> terms(String text) {
    return Words.of(text).stream().map(Token::term).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "Running caf\u00e9s|run cafe",
        "cafe\u0301|cafe",
        "std::comm::Chan|std::comm::chan std comm chan",
        "as_c_str|as_c_str as c str",
        "HashMaps|hashmap hash map",
        "HTTPServer APIs|httpserver http server api",
        "&mut x|&mut mut x",
        "a&&b|a b",
        "is `~` like @?|is ~ like @",
        "#[deriving(Hash)]|#[deriving deriv hash",
        "C++ and C# and C|c++ and c# and c",
        "version 0.12.|version 0.12",
        "0.12.0|0.12 0.12.0",
        "Ada's don’t|ada dont",
        "__init__|__init__ init",
        "--verbose|--verbose verbos",
        "\u90f5\u4ef6|\u90f5 \u4ef6"
      })
  void analysesProgrammersMail(String text, String expected) {
    assertThat(String.join(" ", terms(text))).isEqualTo(expected);
  }

  @Test
  void anEmojiHoldsNoWord() {
    assertThat(terms("\u2764\ufe0f 🦀")).isEmpty();
  }

  @Property(seed = "20140201")
  void partsAreNumberedInOrderAndLieInsideTheText(@ForAll String text) {
    List<Token> parts = Words.partsOf(text);
    for (int i = 0; i < parts.size(); i++) {
      assertThat(parts.get(i).position()).isEqualTo(i);
      assertThat(parts.get(i).end()).isBetween(parts.get(i).start() + 1, text.length());
    }
  }
}
