package org.listlore.chat;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.listlore.store.SettingsStore.Settings;

/** Shows and changes a server's settings. */
final class SettingsCommand implements Command {
  /** As many as a refusal has room to name. */
  private static final int MOST_CHANNELS = 50;

  private final Desk desk;
  private final Servers servers;

  SettingsCommand(Desk desk, Servers servers) {
    this.desk = desk;
    this.servers = servers;
  }

  @Override
  public Definition definition() {
    return new Definition(
        "settings",
        "See or change how the bot behaves in this server",
        List.of(
            Command.optional(
                "list",
                "The list to look in unless another is named, or \"all\"",
                Definition.Kind.COMPLETED),
            Command.optional(
                "private",
                "Whether replies are private unless asked otherwise",
                Definition.Kind.FLAG),
            Command.optional(
                "allow",
                "Add a channel to the only ones where the bot answers",
                Definition.Kind.CHANNEL),
            Command.optional(
                "disallow", "Take a channel off the allowed ones", Definition.Kind.CHANNEL),
            Command.optional("everywhere", "Answer in every channel again", Definition.Kind.FLAG)),
        true);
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
  public Reply run(Visit visit, Arguments arguments) {
    Settings settings =
        servers.change(visit.caller().place(), old -> changed(old, visit, arguments));
    String list = settings.defaultList();
    Line channels = new Line().bold("Channels:").plain(" ");
    return new Draft()
        .heading(
            "Settings",
            visit.inTerminal()
                ? List.of("In the terminal, settings last until you leave.")
                : List.of())
        .section(
            new Line()
                .bold("Default list:")
                .plain(" " + (list == null ? "all lists" : list))
                .paragraph(),
            new Line()
                .bold("Replies:")
                .plain(
                    settings.privateByDefault()
                        ? " private unless asked otherwise"
                        : " public unless asked otherwise")
                .paragraph(),
            (settings.channels().isEmpty()
                    ? channels.plain("all")
                    : addChannels(channels, settings))
                .paragraph())
        .reply();
  }

  static Line addChannels(Line line, Settings settings) {
    String separator = "";
    for (String channel : settings.channels()) {
      line.plain(separator).add(new Text.ChannelName(channel));
      separator = ", ";
    }
    return line;
  }

  private Settings changed(Settings old, Visit visit, Arguments arguments) {
    String list = old.defaultList();
    if (!arguments.text("list").isEmpty()) {
      String chosen = desk.list(visit, arguments, "");
      list = chosen.isEmpty() ? null : chosen;
    }
    Set<String> channels = new LinkedHashSet<>(old.channels());
    if (arguments.flag("everywhere").orElse(false)) {
      channels.clear();
    }
    channel(arguments, "allow").ifPresent(channels::add);
    Optional<String> disallowed = channel(arguments, "disallow");
    if (disallowed.isPresent() && !channels.remove(disallowed.get())) {
      throw new Declined(
          "That channel is not among the allowed ones. To keep the bot out of it, allow the channels where it belongs.");
    }
    if (disallowed.isPresent() && channels.isEmpty()) {
      throw new Declined(
          "That is the only allowed channel. Allow another first, or choose “everywhere”.");
    }
    if (channels.size() > MOST_CHANNELS) {
      throw new Declined(
          "At most " + MOST_CHANNELS + " channels can be allowed. Disallow one first.");
    }
    return new Settings(
        list, arguments.flag("private").orElse(old.privateByDefault()), List.copyOf(channels));
  }

  private static Optional<String> channel(Arguments arguments, String option) {
    String id = arguments.text(option);
    if (!id.matches("\\d{0,20}")) {
      throw new Declined("The option “" + option + "” takes a channel's id, which is all digits.");
    }
    return id.isEmpty() ? Optional.empty() : Optional.of(id);
  }
}
