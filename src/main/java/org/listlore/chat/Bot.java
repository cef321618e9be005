package org.listlore.chat;

import java.util.List;

/** The way in for every command, control and suggestion. It is safe for many threads. */
public interface Bot {
  /** The name of the command in a message's context menu. */
  String MESSAGE_COMMAND = "Ask the archive";

  /** The slash commands. */
  List<Definition> definitions();

  /** Decides at once, from memory alone, how a request will be met. It never throws. */
  Response accept(Caller caller, Request request);

  /**
   * Up to 25 suggestions for an option that is being typed. It reads the archive, and throws if
   * that fails.
   *
   * @param typed the command so far, with what has been typed of that option
   */
  List<Choice> complete(Caller caller, Request.Slash typed, String option);
}
