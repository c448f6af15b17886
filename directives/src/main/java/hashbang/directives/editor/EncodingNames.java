package hashbang.directives.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.UnsupportedCharsetException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names that Emacs and Vim have for encodings. */
final class EncodingNames {
  /** Each row is Java's name, then the editors' names that Java lacks or takes for another. */
  private static final String ALIASES =
      """
      UTF-8 mule-utf-8 cp65001 prefer-utf-8 utf-8-auto utf-8-emacs utf-8-with-signature
      UTF-16 ucs-2 ucs2 ucs2be ucs-2be unicode utf-16-be utf-16be-with-signature
      UTF-16LE ucs-2le ucs2le utf-16-le utf-16le-with-signature
      UTF-32 ucs-4 ucs4 ucs-4be
      UTF-32LE ucs-4le
      US-ASCII iso-safe
      ISO-8859-1 ansi binary no-conversion raw-text
      ISO-8859-5 cyrillic-iso-8bit
      ISO-8859-7 greek-iso-8bit
      ISO-8859-8 hebrew-iso-8bit iso-8859-8-e iso-8859-8-i
      KOI8-R cyrillic-koi8 cp878
      IBM866 cyrillic-alternativnyj alternativnyj
      x-MacRoman mac-roman macintosh mac
      Shift_JIS japanese-shift-jis
      x-SJIS_0213 japanese-shift-jis-2004 shift_jis-2004
      windows-31j japanese-cp932 cp932
      EUC-JP japan japanese-iso-8bit euc-japan euc-japan-1990 ujis unix-jis
      x-eucJP-Open eucjp-ms
      ISO-2022-JP junet
      EUC-KR korea korean-iso-8bit euc-korea
      ISO-2022-KR korean-iso-7bit-lock
      x-windows-949 korean-cp949 cp949
      GB2312 prc chinese chinese-iso-8bit cn-gb-2312 cn-gb euc-china
      GBK chinese-gbk
      GB18030 chinese-gb18030
      ISO-2022-CN chinese-iso-7bit
      Big5 chinese-big5 cn-big5
      x-windows-950 cp950
      Big5-HKSCS chinese-big5-hkscs cn-big5-hkscs
      x-EUC-TW taiwan euc-taiwan
      TIS-620 thai-tis620 th-tis620
      x-windows-874 cp874
      """;

  /** The part of ISO 8859 for Latin-0 to Latin-10. */
  private static final int[] LATIN_PARTS = {15, 1, 2, 3, 4, 9, 10, 13, 14, 15, 16};

  private EncodingNames() {}

  /**
   * Returns nothing for a name that leaves the choice to the editor.
   *
   * @throws UnsupportedCharsetException if the name is unknown
   */
  static Optional<Charset> charset(String written) {
    if (written.equalsIgnoreCase("utf-8")) {
      return Optional.of(UTF_8); // Most scripts need not wait for the patterns below.
    }
    // Emacs can add the line ending, and a '!' to turn translation off. Vim can add the width.
    String name =
        written
            .toLowerCase(Locale.ROOT)
            .replaceFirst("(?:-(?:unix|dos|mac))?!?$", "")
            .replaceFirst("^(?:8bit|2byte)-", "");
    if (name.equals("undecided") || name.equals("default") || written.matches("unix|dos|")) {
      return Optional.empty();
    }
    return Stream.of(name, name.replace('_', '-'))
        .map(EncodingNames::javaName)
        .flatMap(EncodingNames::lookUp)
        .findFirst()
        .or(
            () -> {
              throw new UnsupportedCharsetException(written);
            });
  }

  private static String javaName(String name) {
    Matcher latin = Pattern.compile("(?:iso-)?latin-?(10|\\d)").matcher(name);
    if (latin.matches()) {
      return "ISO-8859-" + LATIN_PARTS[Integer.parseInt(latin.group(1))];
    }
    return ALIASES
        .lines()
        .map(row -> List.of(row.split(" ")))
        .filter(row -> row.contains(name))
        .map(row -> row.get(0))
        .findFirst()
        .orElse(name.replaceFirst("^iso-?8859-?", "iso-8859-"));
  }

  private static Stream<Charset> lookUp(String name) {
    try {
      return Stream.of(Charset.forName(name));
    } catch (IllegalArgumentException unknown) {
      return Stream.empty();
    }
  }
}
