package org.listlore.search;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.listlore.index.Query;
import org.listlore.index.Token;
import org.listlore.index.Words;
import org.listlore.mail.MailThread;
import org.listlore.mail.Message;

/** Gives the filters of a query their meaning in one state of the archive. */
final class Filters {
  private static final Query NOTHING = new Query.Any(List.of());

  private final Corpus corpus;

  Filters(Corpus corpus) {
    this.corpus = corpus;
  }

  List<Clause> parse(String text) {
    return QueryParser.parse(text, name -> corpus.has(new Query.Phrase(Query.Field.AUTHOR, name)));
  }

  /** Why some of these clauses cannot be applied; empty if all can. */
  static List<String> problems(List<Clause> clauses) {
    List<String> problems = new ArrayList<>();
    for (Clause clause : clauses) {
      if (clause.filter() != null
          && clause.filter().takesDate()
          && Dates.parse(clause.value()) instanceof Dates.Unread unread) {
        problems.add(unread.why());
      }
    }
    return problems;
  }

  /** Joins clauses: each is required or, if negated, excluded; those joined by OR count as one. */
  static Query join(List<Clause> clauses, Function<Clause, Query> meaning) {
    List<Query> required = new ArrayList<>();
    List<Query> excluded = new ArrayList<>();
    for (Clause clause : clauses) {
      Query query = meaning.apply(clause);
      if (clause.negated()) {
        excluded.add(query);
      } else if (clause.alternative() && !required.isEmpty()) {
        required.add(new Query.Any(List.of(required.remove(required.size() - 1), query)));
      } else {
        required.add(query);
      }
    }
    return new Query.All(required, excluded);
  }

  /** What a clause with a filter matches, whether or not it is negated. */
  Query of(Clause clause) {
    String value = clause.value();
    return switch (Objects.requireNonNull(clause.filter())) {
      case FROM -> author(value).times(0);
      case SUBJECT -> text(Query.Field.SUBJECT, clause);
      case QUOTED -> text(Query.Field.CONTEXT, clause);
      case LIST -> oneOf(Query.Key.LIST, Optional.of(value));
      case ID -> oneOf(Query.Key.MESSAGE, corpus.store().message(value).map(Message::id));
      case THREAD -> oneOf(Query.Key.THREAD, corpus.store().thread(value).map(MailThread::id));
      case DATE -> dated(value, Function.identity());
      case BEFORE -> dated(value, range -> new DateRange(LocalDate.MIN, range.start()));
      case AFTER -> dated(value, range -> new DateRange(range.start(), LocalDate.MAX));
    };
  }

  static Query during(DateRange range) {
    return new Query.Dated(
        range.start().atStartOfDay().toInstant(ZoneOffset.UTC),
        range.end().atStartOfDay().toInstant(ZoneOffset.UTC));
  }

  /** The start of a word, if the clause is one followed by a star. */
  static Optional<String> prefixOf(Clause clause) {
    String value = clause.value();
    List<Token> tokens = Words.of(value);
    if (clause.quoted()
        || tokens.isEmpty()
        || !value.endsWith("*")
        || tokens.get(0).start() != 0
        || tokens.get(0).end() != value.length() - 1) {
      return Optional.empty();
    }
    return Optional.of(tokens.get(0).word());
  }

  private static Query text(Query.Field field, Clause clause) {
    Query phrase = new Query.Phrase(field, clause.value());
    return prefixOf(clause)
        .<Query>map(prefix -> new Query.Any(List.of(phrase, new Query.Prefix(field, prefix))))
        .orElse(phrase);
  }

  /** An address stands for its person, under whatever other addresses they use. */
  private Query author(String value) {
    Query exact = new Query.Phrase(Query.Field.AUTHOR, value);
    if (value.contains("@") && !value.startsWith("@")) {
      return new Query.OneOf(
          Query.Key.WRITER,
          corpus.all(exact).stream()
              .map(match -> match.entry().authorKey())
              .collect(Collectors.toSet()));
    }
    List<Token> parts = Words.partsOf(value);
    if (parts.isEmpty() || corpus.has(exact)) {
      return exact;
    }
    return new Query.All(
        parts.stream()
            .<Query>map(part -> new Query.Prefix(Query.Field.AUTHOR, part.term()))
            .toList(),
        List.of());
  }

  private static Query oneOf(Query.Key key, Optional<String> value) {
    return new Query.OneOf(key, value.map(Set::of).orElse(Set.of())).times(0);
  }

  private static Query dated(String value, Function<DateRange, DateRange> meaning) {
    return Dates.parse(value) instanceof Dates.Read read
        ? during(meaning.apply(read.range())).times(0)
        : NOTHING;
  }
}
