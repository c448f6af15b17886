package hashbang.scanner.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalInt;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LicenceTalkTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Whatever the Mozilla Public License 2.0 lets you do, do.",
        "The old AFL 3.0 goes for this too.",
        "GPLv3, probably",
        "https://creativecommons.org/by/4.0/",
        "This is in the public⏎domain, I think.",
        "Ask before you redistribute it.",
        "Feel free to use it.",
        "Lizenz: siehe unten",
        "本ソフトウェアはMITライセンスです",
        "MIT",
        "Property of Acme Corp.",
        "Not to be copied or disclosed.",
        "For internal use at Acme only.",
        "Do not post this solution.",
        "Same terms as Guile itself.",
        "Ce programme est sous CeCILL-B.",
        "The tests are under the same terms.",
        "Weitergabe verboten.",
      })
  void hearsAnyTalkOfLicensing(String text) {
    assertThat(firstLine(text)).hasValue(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Parses dates. Free the buffer after use; see the notes.",
        "Last change by Bruno⏎Copyright 2020 Ann. All rights reserved.",
        "Copyright 1998 Free Software Foundation, Inc.",
        "Runs under MIT Scheme, and thereby under Tcl/Tk.",
        "A copying collector, in terms of 0x11",
      })
  void hearsNoneInOtherComments(String text) {
    assertThat(firstLine(text)).isEmpty();
  }

  private static OptionalInt firstLine(String text) {
    LicenceTalk talk = new LicenceTalk();
    int number = 0;
    for (String line : ("a.scm⏎" + text).split("⏎", -1)) {
      talk.line(line, ++number);
    }
    return talk.finish();
  }
}
