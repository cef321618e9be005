package org.listlore.mail;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds each message's parent and thread: by headers, and where they fail, by quotes and subject.
 */
final class Threader {
  /** How long after a mail its subject alone makes a reply. */
  private static final Duration SUBJECT_WINDOW = Clues.PERIOD;

  /** How many of the latest mails on a subject are considered as a parent. */
  private static final int MOST_CANDIDATES = 200;

  private final List<Draft> drafts;
  private final Map<String, List<Draft>> byMessageId = new HashMap<>();

  /** A union-find forest over ranks. While parents are found, two drafts in one set make a loop. */
  private final int[] sets;

  /** Takes drafts that are ranked oldest first. */
  Threader(List<Draft> drafts) {
    this.drafts = drafts;
    this.sets = new int[drafts.size()];
    for (Draft draft : drafts) {
      sets[draft.rank] = draft.rank;
      String messageId = draft.messageId();
      if (messageId != null) {
        byMessageId.computeIfAbsent(messageId, key -> new ArrayList<>(1)).add(draft);
      }
    }
  }

  /** Gives a parent to each draft whose headers name one that is here. */
  void followHeaders() {
    for (Draft draft : drafts.subList(1, drafts.size())) {
      adoptNamedParent(draft);
    }
    adoptNamedParent(drafts.get(0)); // Last, so that a loop is cut at its oldest message.
  }

  private void adoptNamedParent(Draft draft) {
    List<String> references = draft.references();
    if (!references.isEmpty() && !draft.hasLostIds()) {
      adopt(draft, named(references.get(references.size() - 1), draft));
    }
  }

  /** Guesses the parents that are still missing, and returns a neighbour for each reply left. */
  private Map<Draft, Draft> guessParents() {
    Map<String, List<Draft>> byTopic = new HashMap<>();
    Map<Draft, Draft> neighbours = new HashMap<>();
    for (Draft draft : drafts) {
      List<Draft> sameTopic = byTopic.computeIfAbsent(draft.best.topic(), key -> new ArrayList<>());
      if (draft.parent == null && draft.best.isReply()) {
        List<Draft> recent = recent(draft, sameTopic);
        ParentGuess guess = new ParentGuess(draft, nearestAncestor(draft));
        boolean placed = guess.ranked(recent).stream().anyMatch(parent -> adopt(draft, parent));
        if (!placed && !recent.isEmpty() && guess.saysItReplies()) {
          neighbours.put(draft, recent.get(0));
        }
      }
      sameTopic.add(draft);
    }
    return neighbours;
  }

  /** Places the rest, once quotes are traced, and gives every draft its thread. */
  void finish() {
    Map<Draft, Draft> neighbours = guessParents();
    Arrays.setAll(sets, rank -> rank);
    joinOrphans();
    neighbours.forEach(this::join);
    for (Draft draft : drafts) {
      if (draft.parent != null
          && Subjects.isWhollyNew(draft.mail.subject(), draft.parent.mail.subject())) {
        draft.parent = null;
      } else if (draft.parent != null) {
        join(draft, draft.parent);
      }
    }
    Map<Integer, Draft> firsts = new HashMap<>();
    for (Draft draft : drafts) {
      if (draft.parent == null) {
        firsts.putIfAbsent(find(draft.rank), draft);
      }
    }
    drafts.forEach(draft -> draft.first = firsts.getOrDefault(find(draft.rank), draft));
  }

  private @Nullable Draft nearestAncestor(Draft draft) {
    List<String> references = draft.references();
    Draft ancestor = null;
    for (int i = references.size() - 1; i >= 0 && ancestor == null; i--) {
      ancestor = named(references.get(i), draft);
    }
    return ancestor;
  }

  /** Mail on a draft's subject and list from shortly before it, latest first. */
  private static List<Draft> recent(Draft draft, List<Draft> sameTopic) {
    List<Draft> recent = new ArrayList<>();
    for (int i = sameTopic.size() - 1; i >= Math.max(0, sameTopic.size() - MOST_CANDIDATES); i--) {
      Draft other = sameTopic.get(i);
      boolean known = !draft.best.topic().isEmpty() && draft.date != null;
      if (known && draft.follows(other, SUBJECT_WINDOW) && draft.sharesListWith(other)) {
        recent.add(other);
      }
    }
    return recent;
  }

  /** Replies to the same absent mail, named or quoted, are one thread. */
  private void joinOrphans() {
    Map<Object, Draft> byAbsentee = new HashMap<>();
    for (Draft draft : drafts) {
      if (draft.parent == null) {
        List<Object> absentees = new ArrayList<>(draft.references());
        for (Draft.Original original :
            draft.date == null ? draft.originals : new Draft.Original[0]) {
          if (original != null
              && original.introduction() != null
              && !original.introduction().when().isEmpty()) {
            absentees.add(original.introduction());
          }
        }
        for (Object absentee : absentees) {
          Draft sibling = byAbsentee.putIfAbsent(absentee, draft);
          if (sibling != null
              && !Subjects.isWhollyNew(draft.mail.subject(), sibling.mail.subject())) {
            join(draft, sibling);
          }
        }
      }
    }
  }

  /** The message with a Message-ID. Of several, the latest before the one that cites it. */
  private @Nullable Draft named(String messageId, Draft citing) {
    Draft found = null;
    for (Draft draft : byMessageId.getOrDefault(messageId, List.of())) {
      if (draft != citing && (found == null || draft.rank < citing.rank)) {
        found = draft;
      }
    }
    return found;
  }

  private boolean adopt(Draft child, @Nullable Draft parent) {
    if (parent == null || find(child.rank) == find(parent.rank)) {
      return false;
    }
    child.parent = parent;
    join(child, parent);
    return true;
  }

  private void join(Draft one, Draft other) {
    sets[find(one.rank)] = find(other.rank);
  }

  private int find(int rank) {
    int at = rank;
    while (sets[at] != at) {
      sets[at] = sets[sets[at]];
      at = sets[at];
    }
    return at;
  }
}
