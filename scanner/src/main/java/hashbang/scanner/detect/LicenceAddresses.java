package hashbang.scanner.detect;

import hashbang.scanner.words.DataFile;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says which licence a web address stands for. */
final class LicenceAddresses {
  static final String LISTED = "listed-addresses.txt";

  private static final Map<Pattern, String> OWN = new LinkedHashMap<>();
  private static final Map<String, String> OF_SPDX = new HashMap<>(2048);

  static {
    for (DataFile.Entry entry : DataFile.entries("addresses.txt")) {
      OWN.put(Pattern.compile(entry.value()), entry.key());
    }
    for (DataFile.Entry entry : DataFile.entries(LISTED)) {
      OF_SPDX.put(entry.value(), entry.key());
    }
  }

  private LicenceAddresses() {}

  static Naming read(String address) {
    String key = Naming.keyOf(address.replaceFirst("[?#].*", ""));
    for (Map.Entry<Pattern, String> entry : OWN.entrySet()) {
      Matcher match = entry.getKey().matcher(key);
      if (match.matches()) {
        return Naming.of(match.replaceFirst(entry.getValue()));
      }
    }
    String id = OF_SPDX.getOrDefault(Naming.keyOf(address), OF_SPDX.get(key));
    if (id != null) {
      return new Naming(id);
    }
    // Many sites keep copies under a telling name, as in example.org/licenses/lgpl-2.1.txt.
    Naming last = Naming.of(key.substring(key.lastIndexOf('/') + 1));
    return key.matches(".*/(?:licen[cs]es?/[^/]*|[^/]*licen[^/]*)") && !last.equals(Naming.OTHER)
        ? last
        : Naming.NOTHING;
  }
}
