package org.listlore.chat;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.listlore.store.SubscriptionStore;
import org.listlore.store.SubscriptionStore.Recipient;
import org.listlore.store.SubscriptionStore.Subscription;

/** Ends a subscription: one's own, or that of a channel that one may manage. */
final class UnsubscribeCommand implements Command {
  private static final String PICK = "unsubscribe.pick";
  private static final String OPTION = "subscription";
  private static final int MENU = 25;

  private final Desk desk;
  private final SubscriptionStore store;

  UnsubscribeCommand(Desk desk, SubscriptionStore store) {
    this.desk = desk;
    this.store = store;
  }

  @Override
  public Definition definition() {
    return Command.define(
        "unsubscribe",
        "See your subscriptions, or end one",
        Command.optional(OPTION, "The one to end", Definition.Kind.COMPLETED));
  }

  @Override
  public boolean personal() {
    return true;
  }

  @Override
  public boolean worksAnywhere() {
    return true;
  }

  @Override
  public List<Action> actions() {
    return List.of(
        new Action(
            PICK,
            Action.Effect.TURNS,
            (visit, use) -> run(visit, Arguments.of(OPTION, use.value()))));
  }

  @Override
  public List<Choice> complete(Visit visit, Arguments typed, String option) {
    return Desk.matching(
        endable(visit.caller()).stream()
            .map(each -> new Choice(label(each, visit), value(each), null))
            .toList(),
        typed.text(OPTION));
  }

  @Override
  public Reply run(Visit visit, Arguments arguments) {
    List<Subscription> endable = endable(visit.caller());
    String typed = arguments.text(OPTION);
    if (endable.isEmpty()) {
      throw new Declined("You have no subscriptions to end here. Start one with /subscribe.");
    } else if (typed.isEmpty()) {
      return overview(visit, endable.stream().limit(MENU).toList());
    }
    Subscription ended =
        endable.stream()
            .filter(
                each ->
                    typed.equals(value(each))
                        || typed.equalsIgnoreCase(
                            Objects.requireNonNullElse(each.interest().query(), "digest")))
            .findFirst()
            .orElseThrow(
                () ->
                    new Declined(
                        "You have no such subscription. Use /unsubscribe alone to see them all."));
    store.remove(ended.id());
    return new Draft()
        .section(
            new Line().bold("Unsubscribed:").plain(" " + label(ended, visit) + ".").paragraph())
        .reply();
  }

  private Reply overview(Visit visit, List<Subscription> subscriptions) {
    List<Block> lines = new ArrayList<>();
    List<Choice> choices = new ArrayList<>();
    for (Subscription each : subscriptions) {
      String label = Wording.cut((choices.size() + 1) + ". " + label(each, visit), Wording.CHOICE);
      lines.add(Line.of(label).paragraph());
      choices.add(new Choice(label, value(each), null));
    }
    return Draft.fit(
        room ->
            new Draft()
                .heading("Subscriptions", List.of())
                .section(lines)
                .menu(desk.ids().owned(PICK, visit, 0), "End a subscription", choices));
  }

  /** This channel's first, then the caller's own, then those of the server's other channels. */
  private List<Subscription> endable(Caller caller) {
    Set<Subscription> found = new LinkedHashSet<>();
    if (caller.place() instanceof Caller.Channel here
        && (here.mayManage() || here.mayManageChannel())) {
      found.addAll(store.of(new Recipient(here.server(), here.channel())));
    }
    found.addAll(store.of(new Recipient(null, caller.user())));
    if (caller.place() instanceof Caller.Channel here && here.mayManage()) {
      found.addAll(store.inServer(here.server()));
    }
    return List.copyOf(found);
  }

  private static String value(Subscription subscription) {
    return "#" + subscription.id();
  }

  private static String label(Subscription subscription, Visit visit) {
    String where = visit.inTerminal() ? "" : ", by direct message";
    if (subscription.recipient().server() != null
        && visit.caller().place() instanceof Caller.Channel here) {
      where =
          here.channel().equals(subscription.recipient().id())
              ? ", in this channel"
              : ", in another channel";
    }
    return Wording.cut(
            SubscribeCommand.describe(subscription.interest()), Wording.CHOICE - where.length())
        + where;
  }
}
