package hashbang.scanner.comments;

import hashbang.scanner.words.Typos;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The names of the two tags that a scan reads, and what people write in their place. */
public final class TagNames {
  public static final String LICENCE = "SPDX-License-Identifier";
  public static final String NOTICE = "SPDX-FileCopyrightText";

  private static final List<String> FOR_LICENCE =
      List.of("licenseidentifier", "licenseid", "license", "identifier");
  private static final List<String> FOR_NOTICE =
      List.of("filecopyrighttext", "filecopyright", "copyrighttext", "copyright");

  private TagNames() {}

  /** The tag that {@code written} is, but for letter case, signs, a typo or a word left out. */
  public static Optional<String> meantBy(String written) {
    String letters =
        written
            .toLowerCase(Locale.ROOT)
            .replaceAll("^s(?:pd|dp)x|\\P{L}", "")
            .replace("licence", "license");
    if (isNear(letters, FOR_LICENCE)) {
      return Optional.of(LICENCE);
    }
    return isNear(letters, FOR_NOTICE) ? Optional.of(NOTICE) : Optional.empty();
  }

  private static boolean isNear(String letters, List<String> names) {
    for (String name : names) {
      if (Typos.isTypo(name, letters)) {
        return true;
      }
    }
    return false;
  }
}
