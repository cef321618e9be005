package org.listlore.chat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;

/** A reply being put together. */
final class Draft {
  /** The shares of their usual length, in percent, that excerpts get in turn until a reply fits. */
  private static final int[] ROOM = {100, 75, 50, 30, 15};

  private final List<Reply.Section> sections = new ArrayList<>();
  private final List<Control> controls = new ArrayList<>();

  /** The roomiest layout that fits in one message; failing that, the tightest without its end. */
  static Reply fit(IntFunction<Draft> layout) {
    Draft draft = new Draft();
    for (int room : ROOM) {
      draft = layout.apply(room);
      if (Size.of(draft.reply()) <= Size.LIMIT) {
        return draft.reply();
      }
    }
    while (Size.of(draft.reply()) > Size.LIMIT) {
      List<Block> last = draft.sections.remove(draft.sections.size() - 1).blocks();
      draft.section(last.subList(0, last.size() - 1));
    }
    return draft.reply();
  }

  Draft section(Block... blocks) {
    return section(List.of(blocks));
  }

  Draft section(List<Block> blocks) {
    if (!blocks.isEmpty()) {
      sections.add(new Reply.Section(blocks));
    }
    return this;
  }

  /** Adds a heading with lines of small print under it, such as the archive's notes on a query. */
  Draft heading(String heading, List<String> notes) {
    List<Block> blocks = new ArrayList<>(List.of(Line.of(heading).heading()));
    notes.stream()
        .map(note -> Wording.line(note, Wording.NOTICE / 2))
        .filter(note -> !note.isEmpty())
        .limit(4)
        .forEach(note -> blocks.add(Line.of(note).note()));
    return section(blocks);
  }

  Draft button(String id, String label) {
    return button(id, label, true);
  }

  Draft button(String id, String label, boolean enabled) {
    controls.add(new Control.Button(id, label, enabled));
    return this;
  }

  /** Adds a menu, unless there is nothing to choose. Of choices with one value, the first stays. */
  Draft menu(String id, String placeholder, List<Choice> choices) {
    Set<String> values = new HashSet<>();
    List<Choice> distinct = choices.stream().filter(choice -> values.add(choice.value())).toList();
    if (!distinct.isEmpty()) {
      controls.add(new Control.Menu(id, placeholder, distinct));
    }
    return this;
  }

  Reply reply() {
    return new Reply(sections, controls, false);
  }
}
