package org.listlore.chat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.listlore.answer.Hit;
import org.listlore.answer.ResultPage;
import org.listlore.mail.Scope;
import org.listlore.search.SearchRequest;
import org.listlore.search.Sort;

/** Lists the threads that match a query, a page at a time. */
final class SearchCommand implements Command {

  static final String NAME = "search";
  static final String OPEN = "search.open";
  private static final String PAGE = "search.page";
  private static final String ORDER = "search.sort";

  /** About one screen of a phone. */
  static final int PAGE_SIZE = 5;

  static final List<String> FILTERS =
      List.of("from", "subject", "after", "before", "date", "quoted", "thread", "id");

  private final Desk desk;

  /** A search apart from its page, in the order in which a control's state holds it. */
  private record Search(String list, String query, Sort sort) {
    static Search of(Action.Use use) {
      return new Search(use.part(0), use.part(1), sortNamed(use.part(2)));
    }

    String[] state() {
      return new String[] {
        list, query, sort == Sort.RELEVANCE ? "" : sort.name().toLowerCase(Locale.ROOT)
      };
    }
  }

  SearchCommand(Desk desk) {
    this.desk = desk;
  }

  @Override
  public Definition definition() {
    return Command.define(
        NAME,
        "Find threads by words, author or date",
        Command.optional(
            "query", "Words, \"a phrase\", -without, this OR that, prefix*", Definition.Kind.TEXT),
        Command.optional("from", "Only what this person wrote", Definition.Kind.COMPLETED),
        Command.optional("subject", "Words in the subject", Definition.Kind.TEXT),
        Command.optional(
            "after", "From this date on, such as 2014 or Feb 2014", Definition.Kind.TEXT),
        Command.optional(
            "before", "Before this date, such as 1 February 2014", Definition.Kind.TEXT),
        Command.optional(
            "date", "In this period, such as 2014-02 or 2012..2014", Definition.Kind.TEXT),
        Command.optional("quoted", "Words in the text that a message quotes", Definition.Kind.TEXT),
        Command.optional("thread", "Only in this thread", Definition.Kind.COMPLETED),
        Command.optional("id", "Only the message with this id or Message-ID", Definition.Kind.TEXT),
        Command.oneOf("sort", "The order of the results", "relevance", "newest", "oldest"),
        LIST,
        PRIVATE);
  }

  @Override
  public List<Action> actions() {
    Action.Handler page = (visit, use) -> show(visit, Search.of(use), use.page());
    return List.of(
        new Action(OPEN, Action.Effect.OPENS, page),
        new Action(PAGE, Action.Effect.TURNS, page),
        new Action(ORDER, Action.Effect.TURNS, page));
  }

  @Override
  public Reply run(Visit visit, Arguments arguments) {
    String query = arguments.text("query");
    String list = desk.list(visit, arguments, query);
    for (String filter : FILTERS) {
      if (!arguments.text(filter).isEmpty()) {
        query = SearchRequest.withFilter(query, filter, arguments.text(filter));
      }
    }
    return show(visit, new Search(list, query, sortNamed(arguments.text("sort"))), 0);
  }

  @Override
  public List<Choice> complete(Visit visit, Arguments typed, String option) {
    Scope scope = visit.scope(desk.list(visit, typed, typed.text("query")));
    if (option.equals("thread")) {
      return ThreadCommand.subjects(desk.archive(), typed.text(option), scope);
    }
    return desk.archive().completeAuthor(typed.text(option), scope).stream()
        .map(name -> Wording.line(name, Wording.CHOICE))
        .map(name -> new Choice(name, name.replaceAll("@?…", ""), null))
        .toList();
  }

  private static Sort sortNamed(String name) {
    return Arrays.stream(Sort.values())
        .filter(sort -> sort.name().equalsIgnoreCase(name))
        .findFirst()
        .orElse(Sort.RELEVANCE);
  }

  private Reply show(Visit visit, Search search, int page) {
    if (search.query().isEmpty()) {
      throw new Declined("Give some words to search for, or a filter such as from: or after:.");
    }
    SearchRequest request = new SearchRequest(search.query(), search.sort(), page, PAGE_SIZE);
    ResultPage results = desk.archive().search(request, visit.scope(search.list()));
    if (results.hits().isEmpty()) {
      return nothing(visit, search, results);
    }
    String heading =
        Wording.count(results.total(), "thread") + " for " + Wording.quoted(search.query());
    return desk.fit(
        visit,
        cards -> {
          Draft draft =
              new Draft().heading(heading, Desk.notes(search.list(), notes(search, results)));
          List<Choice> choices = new ArrayList<>();
          int number = results.page() * PAGE_SIZE + 1;
          for (Hit hit : results.hits()) {
            draft.section(cards.hit(number, hit));
            choices.add(Cards.choice(number++, hit.thread(), hit.passage().message().id()));
          }
          return addButtons(desk.addMenu(draft, choices), visit, search, results);
        });
  }

  private static List<String> notes(Search search, ResultPage results) {
    List<String> notes = new ArrayList<>(results.notes());
    if (results.pageCount() > 1) {
      String order = search.sort() == Sort.RELEVANCE ? "best" : search.state()[2];
      notes.add(
          0,
          "Page " + (results.page() + 1) + " of " + results.pageCount() + ", " + order + " first");
    }
    return notes;
  }

  private Draft addButtons(Draft draft, Visit visit, Search search, ResultPage results) {
    if (results.pageCount() > 1) {
      int page = results.page();
      draft.button(desk.ids().owned(PAGE, visit, page - 1, search.state()), "Previous", page > 0);
      draft.button(
          desk.ids().owned(PAGE, visit, page + 1, search.state()),
          "Next",
          page + 1 < results.pageCount());
      boolean byRelevance = search.sort() == Sort.RELEVANCE;
      Search other =
          new Search(search.list(), search.query(), byRelevance ? Sort.NEWEST : Sort.RELEVANCE);
      draft.button(
          desk.ids().owned(ORDER, visit, 0, other.state()),
          byRelevance ? "Sort by newest" : "Sort by relevance");
    }
    return draft;
  }

  private Reply nothing(Visit visit, Search search, ResultPage results) {
    Draft draft =
        new Draft()
            .heading(
                "Nothing found for " + Wording.quoted(search.query()),
                Desk.notes(search.list(), results.notes()));
    String meant = results.didYouMean();
    if (meant != null) {
      draft.section(
          Line.of("Did you mean ").bold(Wording.line(meant, Wording.ECHO)).plain("?").paragraph());
      Search corrected = new Search(search.list(), meant, search.sort());
      draft.button(desk.ids().owned(PAGE, visit, 0, corrected.state()), "Search for that");
    } else if (results.notes().isEmpty()) {
      draft.section(
          Line.of("Try fewer or other words, or put it as a question to ")
              .code("/ask")
              .plain(".")
              .paragraph());
    }
    return Draft.fit(room -> draft);
  }
}
