package org.listlore.discord;

import static org.assertj.core.api.Assertions.assertThat;
import static org.listlore.testing.Letter.letter;

import java.util.List;
import java.util.function.Supplier;
import net.dv8tion.jda.api.Permission;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.listlore.loopback.Person;
import org.listlore.loopback.Posted;
import org.listlore.loopback.Room;
import org.listlore.testing.Letter;

/** Settings, limits, permissions, restarts and shards, through the loopback Discord. */
class ServerLifeTest extends OwnStudio {
  private Posted set(String option, String value) {
    return member.with(Permission.MANAGE_SERVER).slash("settings", option, value).reply();
  }

  @Test
  void theBotItselfChecksWhoMayChangeSettings() {
    studio.start();
    for (Person person :
        List.of(member, member.with(Permission.MANAGE_CHANNEL), member.in(Room.DIRECT))) {
      assertThat(person.slash("settings", "private", "true").reply().text())
          .contains("may manage the server");
    }
    assertThat(ask(member).reply().isPrivate()).isFalse();
    assertThat(member.with(Permission.ADMINISTRATOR).slash("settings").reply().text())
        .contains("Default list: all lists");
  }

  @Test
  void settingsHoldInTheirServerAndOutlastARestart() {
    studio.start();
    set("private", "true");
    set("list", "kiln");
    studio.start();

    Posted reply = ask(member).reply();
    assertThat(reply.isPrivate()).isTrue();
    assertThat(reply.text()).contains("In kiln only");
    assertThat(member.slash("stats", "private", "false").reply().isPrivate()).isFalse();
    assertThat(ask(member.in(Room.ELSEWHERE)).reply().isPrivate()).isFalse();
  }

  @Test
  void answersOnlyInAllowedChannelsAndTheirThreads() {
    studio.start();
    set("allow", Room.GENERAL.id());
    Person astray = member.in(Room.OFF_TOPIC);

    assertThat(ask(member.in(Room.THREAD)).reply().text()).contains(ANSWER);
    Posted refusal = ask(astray).reply();
    assertThat(refusal.isPrivate()).isTrue();
    assertThat(refusal.markdown()).contains("only in <#" + Room.GENERAL.id() + ">");
    astray.mention(QUESTION);
    assertThat(firstPostTo(member.in(Room.DIRECT)).markdown()).isEqualTo(refusal.markdown());
    assertThat(discord.channels().seenBy(astray)).isEmpty();
  }

  @Test
  void buttonsWorkAfterARestartAndAReimport() {
    Supplier<Letter> wax =
        () ->
            letter("wax@example.org")
                .subject("Wax resist")
                .body(
                    "Brush the wax resist on the foot of each pot\nbefore you dip it, and let it dry for an hour.");
    studio.add(Kiln.OPEN, List.of(wax.get().flattened().mail()));
    studio.start();
    Posted damaged = member.slash("search", "query", "wax resist").reply();
    Posted longSearch =
        member.slash("search", "query", "cordierite" + " -porcelain".repeat(12)).reply();

    studio.add(Kiln.OPEN, Kiln.open());
    studio.add(Kiln.OPEN, List.of(wax.get().mail()));
    studio.start();

    assertThat(damaged.markdown()).doesNotContain("[link]");
    assertThat(member.pick(damaged, 0).reply().markdown())
        .contains("Wax resist", "1 message ", "/kiln/wax");
    assertThat(member.press(longSearch, "Next").reply().text()).contains("Page 2 of 3");
  }

  @Test
  void theRateLimitIsForEachUserAndToldPrivately() {
    studio.requestsPerMinute = 2;
    studio.start();
    ask(member).reply();
    ask(member).reply();

    Posted refusal = ask(member).reply();
    assertThat(refusal.isPrivate()).isTrue();
    assertThat(refusal.text()).contains("try again in");
    member.mention(QUESTION);
    assertThat(firstPostTo(member.in(Room.DIRECT)).text()).contains("try again in");
    discord.channels().closeDirectMessages(member);
    assertThat(member.mention(QUESTION).reply().text()).contains("try again in");
    assertThat(ask(discord.person(Room.GENERAL)).reply().text()).contains(ANSWER);
  }

  @Test
  void doesWhatItMayInAChannelThatWithholdsPermissions() {
    studio.start();

    Posted plain = member.in(Room.NO_EMBEDS).mention(QUESTION).reply();
    assertThat(plain.json().path("content").asText()).contains(ANSWER);
    assertThat(member.in(Room.NO_HISTORY).mention(QUESTION).reply().text()).contains(ANSWER);
    assertThat(ask(member.in(Room.READ_ONLY)).reply().text()).contains(ANSWER);
  }

  @ParameterizedTest
  @EnumSource(names = {"READ_ONLY", "OFF_TOPIC"})
  void saysByDirectMessageWhereItMayNotPost(Room room) {
    studio.start();
    discord.channels().mute(Room.OFF_TOPIC);
    member.in(room).mention(QUESTION);

    assertThat(firstPostTo(member.in(Room.DIRECT)).text())
        .contains("may not post in <#" + room.id() + ">")
        .doesNotContain(ANSWER);
  }

  @Test
  void eachShardServesItsOwnServers() {
    studio.shards = 2;
    studio.start();

    assertThat(discord.gateway().connected()).isEqualTo(2);
    for (Room room : List.of(Room.GENERAL, Room.ELSEWHERE, Room.DIRECT)) {
      assertThat(ask(member.in(room)).reply().text()).contains(ANSWER);
      assertThat(member.in(room).mention(QUESTION).reply().text()).contains(ANSWER);
    }
  }
}
