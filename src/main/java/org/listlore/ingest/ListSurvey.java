package org.listlore.ingest;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.listlore.ingest.MailFiles.MailFile;
import org.listlore.mail.Mail;
import org.listlore.store.PipermailMonth;

/**
 * Chooses a list for mail that names none, by reading ahead in its file and the files beside it.
 *
 * <p>A file with enough mail speaks for itself, so one folder may hold several lists. A small file
 * goes with its folder, which is how a page without headers ends up with the months around it.
 */
final class ListSurvey {
  private static final int ENOUGH_MAIL = 5;
  private static final int SAMPLE_OF_FILE = 30;
  private static final int SAMPLE_OF_FOLDER = 150;

  /** A list tags all its mail, whereas a writer's tag is on a thread or two. */
  private static final double MAJORITY = 0.6;

  /** Mailman links are also posted in passing, and archivers strip most footers. */
  private static final double FOOTER_SHARE = 0.1;

  /** Folders that divide up one list's mail. */
  private static final Pattern SUBFOLDER =
      Pattern.compile("cur|new|tmp|\\d{4}(-?\\w{1,9})?|\\d\\d");

  private static final String LAST_RESORT = "mail";

  private record Vote(
      @Nullable String declared,
      @Nullable String tag,
      @Nullable String footer,
      boolean hasSubject) {}

  /** Ends the reading of a file when the sample is full. */
  private static final class EnoughException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final Map<Path, List<MailFile>> byFolder;
  private final Map<Path, Optional<String>> folderNames = new HashMap<>();
  private final Set<String> chosen = new HashSet<>();

  ListSurvey(List<MailFile> files) {
    this.byFolder = files.stream().collect(Collectors.groupingBy(ListSurvey::folder));
  }

  String listOf(MailFile file) {
    List<Vote> votes = sample(file);
    Optional<String> own = winner(votes);
    Path folder = folder(file);
    String list =
        own.filter(name -> votes.size() >= ENOUGH_MAIL)
            .or(() -> folderNames.computeIfAbsent(folder, this::survey))
            .or(() -> own)
            .or(
                () ->
                    Optional.ofNullable(folder.getFileName())
                        .map(n -> ListNames.tidy(n.toString())))
            .orElse(LAST_RESORT);
    chosen.add(list);
    return list;
  }

  /**
   * Whether a sample is large enough. A few messages do if they bear the tag of an earlier file.
   */
  private boolean suffices(List<Vote> votes) {
    String tag = votes.get(0).tag;
    return votes.size() == SAMPLE_OF_FILE
        || (votes.size() == ENOUGH_MAIL
            && chosen.contains(tag)
            && votes.stream().allMatch(vote -> Objects.equals(vote.tag, tag)));
  }

  private Optional<String> survey(Path folder) {
    List<Vote> votes = new ArrayList<>();
    Iterator<MailFile> files = byFolder.getOrDefault(folder, List.of()).iterator();
    while (files.hasNext() && votes.size() < SAMPLE_OF_FOLDER) {
      votes.addAll(sample(files.next()));
    }
    return winner(votes);
  }

  private static Optional<String> winner(List<Vote> votes) {
    List<Vote> withSubjects = votes.stream().filter(Vote::hasSubject).toList();
    return commonest(votes, Vote::declared, MAJORITY)
        .or(() -> commonest(withSubjects, Vote::tag, MAJORITY))
        .or(() -> commonest(votes, Vote::footer, FOOTER_SHARE));
  }

  /** The name that at least a share of all votes give, and most of those that give any. */
  private static Optional<String> commonest(
      List<Vote> votes, Function<Vote, @Nullable String> clue, double share) {
    List<String> names = votes.stream().map(clue).filter(Objects::nonNull).toList();
    double needed = Math.max(share * votes.size(), MAJORITY * names.size());
    return names.stream()
        .distinct()
        .filter(name -> Collections.frequency(names, name) >= needed)
        .findFirst();
  }

  private List<Vote> sample(MailFile file) {
    List<Vote> votes = new ArrayList<>();
    Sink ballot =
        new Sink() {
          @Override
          public void mail(Found found) {
            Mail mail = found.mail();
            String site = ListNames.tidy(found.clues().site());
            String tag = ListNames.subjectTag(mail);
            String footer = site == null && tag == null ? ListNames.footer(mail) : site;
            votes.add(new Vote(found.clues().declared(), tag, footer, mail.subject() != null));
            if (suffices(votes)) {
              throw new EnoughException();
            }
          }

          @Override
          public void month(PipermailMonth month, ListClues clues) {
            if (clues.site() != null && votes.isEmpty()) {
              votes.add(new Vote(null, null, ListNames.tidy(clues.site()), false));
            }
          }

          @Override
          public void problem(Problem problem) {} // The import itself reports it.
        };
    try {
      if (file.isRepeatable()) {
        file.read(ballot, bytes -> {});
      }
      return votes;
    } catch (EnoughException e) {
      return votes;
    }
  }

  private static Path folder(MailFile file) {
    Path folder = file.path().toAbsolutePath().normalize();
    do {
      folder = Objects.requireNonNullElse(folder.getParent(), folder);
    } while (SUBFOLDER.matcher(String.valueOf(folder.getFileName())).matches());
    return folder;
  }
}
