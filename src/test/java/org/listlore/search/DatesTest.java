package org.listlore.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2014|2014-01-01|2015-01-01",
        "2014-02|2014-02-01|2014-03-01",
        "Feb 2014|2014-02-01|2014-03-01",
        "02/2014|2014-02-01|2014-03-01",
        "sept. 2014|2014-09-01|2014-10-01",
        "1 February 2014|2014-02-01|2014-02-02",
        "February 1st, 2014|2014-02-01|2014-02-02",
        "2014/02/01|2014-02-01|2014-02-02",
        "20140201|2014-02-01|2014-02-02",
        "13/02/2014|2014-02-13|2014-02-14",
        "02/13/2014|2014-02-13|2014-02-14",
        "2014-W05|2014-01-27|2014-02-03",
        "2012..Feb 2014|2012-01-01|2014-03-01",
        "..2012|0001-01-01|2013-01-01",
        "2012..|2012-01-01|9999-01-01"
      })
  void readsDatesAsPeopleTypeThem(String typed, LocalDate start, LocalDate end) {
    assertThat(Dates.parse(typed)).isEqualTo(new Dates.Read(new DateRange(start, end)));
  }

  @ParameterizedTest
  @CsvSource({
    "01/02/2014,2014-02-01 or 2014-01-02",
    "2014-02-30,not on the calendar",
    "soon,Try 2014",
    "..,Try 2014",
    "2014..2012,ends before it starts"
  })
  void saysWhyItCannot(String typed, String why) {
    assertThat(Dates.parse(typed))
        .isInstanceOfSatisfying(
            Dates.Unread.class, unread -> assertThat(unread.why()).contains(why));
  }
}
