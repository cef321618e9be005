package org.listlore.discord;

import static org.assertj.core.api.Assertions.assertThat;
import static org.listlore.testing.Letter.letter;

import java.time.Duration;
import java.util.List;
import net.dv8tion.jda.api.Permission;
import org.junit.jupiter.api.Test;
import org.listlore.loopback.Payload;
import org.listlore.loopback.Person;
import org.listlore.loopback.Posted;
import org.listlore.loopback.Room;

/** Subscriptions and their alerts, through the loopback Discord. */
class SubscriptionsTest extends OwnStudio {
  /** An hour before {@link Studio#TODAY}, as {@link Letter#hour} counts. */
  private static final long JUST_NOW = 429 * 24 + 2;

  private Person manager(Room room) {
    return member.in(room).with(Permission.MANAGE_CHANNEL);
  }

  private static String subscribe(Person person) {
    return person.slash("subscribe", "query", "celadon").reply().text();
  }

  private void arrive(String list, String subject, long hour) {
    studio.add(
        list,
        List.of(
            letter(subject.replace(' ', '.') + "@example.org")
                .subject(subject)
                .hour(hour)
                .body("The celadon of " + subject + " came out well.")
                .mail()));
  }

  private List<String> alertsTo(Person person) {
    studio.alerts.deliverDue();
    return discord.channels().seenBy(person).stream().map(Posted::text).toList();
  }

  @Test
  void aManagerSubscribesTheChannelAndAnyoneElseThemselves() {
    studio.shards = 2;
    studio.start();
    Person other = discord.person(Room.OFF_TOPIC);
    assertThat(subscribe(manager(Room.ELSEWHERE))).contains("in this channel");
    assertThat(subscribe(other)).contains("by direct message");
    assertThat(other.slash("subscribe", "query", "celadon", "to", "channel").reply().text())
        .contains("Only members who may manage");

    arrive(Kiln.OPEN, "Green bowls", JUST_NOW);

    assertThat(alertsTo(manager(Room.ELSEWHERE)))
        .singleElement()
        .asString()
        .contains("1 new thread on “celadon”", "Green bowls");
    assertThat(alertsTo(other.in(Room.DIRECT))).hasSize(1);
    assertThat(alertsTo(other)).isEmpty();
    assertThat(other.in(Room.DIRECT).pick(firstPostTo(other.in(Room.DIRECT)), 0).reply().text())
        .startsWith("Green bowls");
  }

  @Test
  void refusesAQueryThatCouldNeverMatch() {
    studio.start();

    assertThat(member.slash("subscribe", "query", "celadon after:01/02/2014").reply().text())
        .contains("01/02/2014");
    assertThat(member.slash("subscribe", "query", "🦀").reply().text()).contains("no word");
    assertThat(member.slash("unsubscribe").reply().text()).doesNotContain("celadon", "🦀");
  }

  @Test
  void aRestartNeitherLosesNorRepeatsAnAlert() {
    studio.start();
    subscribe(manager(Room.GENERAL));
    arrive(Kiln.OPEN, "Green bowls", JUST_NOW);
    assertThat(alertsTo(member)).hasSize(1);

    studio.bot.close();
    arrive(Kiln.OPEN, "Green jugs", JUST_NOW);
    assertThat(alertsTo(member)).as("while logged out").hasSize(1);
    studio.start();

    assertThat(alertsTo(member))
        .hasSize(2)
        .last()
        .asString()
        .contains("Green jugs")
        .doesNotContain("Green bowls");
    assertThat(alertsTo(member)).hasSize(2);
  }

  @Test
  void anAlertThatArrivedDespiteAnErrorIsNotRepeated() {
    studio.start();
    subscribe(manager(Room.GENERAL));
    arrive(Kiln.OPEN, "Green bowls", JUST_NOW);
    discord.failAfterwards(Payload.MESSAGE);

    assertThat(alertsTo(member)).hasSize(1);
    assertThat(alertsTo(member)).hasSize(1);
    assertThat(discord.faultsLeft()).isZero();
  }

  @Test
  void oldMailAlertsNobodyAndMuchNewMailIsOneMessage() {
    studio.start();
    subscribe(manager(Room.GENERAL));
    arrive(Kiln.OPEN, "Old bowls", 100);
    assertThat(alertsTo(member)).isEmpty();

    for (String ware : List.of("cups", "jugs", "vases", "plates", "lids", "urns")) {
      arrive(Kiln.OPEN, "Green " + ware, JUST_NOW);
    }
    assertThat(alertsTo(member)).singleElement().asString().contains("6 new threads", "And 2 more");
  }

  @Test
  void aDeletedChannelALeftServerOrClosedDirectMessagesEndASubscription() {
    studio.start();
    subscribe(manager(Room.OFF_TOPIC));
    subscribe(manager(Room.ELSEWHERE));
    subscribe(member);
    assertThat(studio.subscriptions()).isEqualTo(3);

    discord.channels().delete(Room.OFF_TOPIC);
    discord.channels().kickBot(Room.ELSEWHERE);
    discord.channels().closeDirectMessages(member);
    ask(member).reply(); // The bot has now had the events before this one.
    arrive(Kiln.OPEN, "Green bowls", JUST_NOW);
    studio.alerts.deliverDue();

    assertThat(studio.subscriptions()).isZero();
  }

  @Test
  void anAlertWaitsForAMissingPermission() {
    studio.start();
    subscribe(manager(Room.GENERAL));
    discord.channels().mute(Room.GENERAL);
    arrive(Kiln.OPEN, "Green bowls", JUST_NOW);
    assertThat(alertsTo(member)).isEmpty();

    discord.channels().unmute(Room.GENERAL);
    assertThat(alertsTo(member)).hasSize(1);
  }

  @Test
  void aLimitedListAlertsOnlyItsOwnServer() {
    studio.start();
    subscribe(manager(Room.GENERAL));
    subscribe(manager(Room.ELSEWHERE));
    assertThat(subscribe(member)).contains("left out of direct messages");
    assertThat(member.slash("subscribe", "query", "celadon", "list", "board").reply().text())
        .contains("cannot be sent by direct message");

    arrive(Kiln.LIMITED, "Confidential prices", JUST_NOW);

    assertThat(alertsTo(member)).hasSize(1);
    assertThat(alertsTo(member.in(Room.ELSEWHERE))).isEmpty();
    assertThat(alertsTo(member.in(Room.DIRECT))).isEmpty();
  }

  @Test
  void postsAWeeksDigestOnce() {
    studio.start();
    manager(Room.ELSEWHERE).slash("subscribe", "digest", "true").reply();
    arrive(Kiln.OPEN, "Green bowls", JUST_NOW);
    arrive(Kiln.LIMITED, "Confidential prices", JUST_NOW);
    assertThat(alertsTo(manager(Room.ELSEWHERE))).isEmpty();

    studio.now = Studio.TODAY.plus(Duration.ofDays(6));
    studio.start().alerts.deliverDue();

    assertThat(alertsTo(manager(Room.ELSEWHERE)))
        .singleElement()
        .asString()
        .contains("Digest of the week of 3 May 2021", "Green bowls")
        .doesNotContainPattern(Kiln.SECRETS);
  }

  @Test
  void unsubscribeSuggestsOnlyWhatOneMayEnd() {
    studio.start();
    subscribe(manager(Room.GENERAL));
    String value =
        manager(Room.GENERAL)
            .type("unsubscribe", "subscription", "cel")
            .suggestions()
            .get("new threads on “celadon”, in this channel");

    assertThat(member.type("unsubscribe", "subscription", "").suggestions()).isEmpty();
    member.slash("unsubscribe", "subscription", value).reply();
    assertThat(studio.subscriptions()).isEqualTo(1);
    assertThat(manager(Room.GENERAL).slash("unsubscribe", "subscription", value).reply().text())
        .startsWith("Unsubscribed");
    assertThat(studio.subscriptions()).isZero();
  }
}
