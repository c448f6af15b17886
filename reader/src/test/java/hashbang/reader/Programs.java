package hashbang.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Random Kawa programs, as tokens that whitespace or a directive may stand between. */
final class Programs {
  private static final String[] ATOMS = {
    "a",
    "λx",
    "k:",
    "a:b",
    "x[1]",
    "12",
    "-1.5",
    "#t",
    "#!optional",
    "#:key",
    "<list>",
    "a&b",
    "&rest",
    "a\\;b",
    "a\\\"b",
    "#\\a",
    "#\\;",
    "#\\\"",
    "#\\|",
    "#\\#",
    "#\\(",
    "#\\\\",
    "\"\"",
    "\"s\\\"; \\\\\"",
    "\"\n#! no 😀\n\"",
    "|a;b|",
    "|\n#! no\\|\n|",
    "#/[\";]\\/ #! no/",
    "#u8(1 2)",
    "&{\" ; {\n#! no\n} &amp; &#|}|# &~5,'}d[1] &(f \"}\")}",
    "&t[\"]\"]{;\n#! no\n}",
    "&`{a \"}",
    "#<p a=\"&lt;'\" b=[\">\"]>\"<i/><b>;</b>\n#! no\n<!-- </p> --></p>",
    "#<![CDATA[\"\n#! no\n]]>",
    "#<?pi \" ?>"
  };
  private static final String[] ATMOSPHERE = {
    " ", " ", "\n", "\n\n  ", "\t", " ; \" #! no\n", " #| \" #| | |#\n#! no\n|# ", " #;(\"x\") "
  };
  private static final String[] DIRECTIVES = {
    "#!\n",
    "#! a b\n",
    "#!\tmode: é ; \"(\n",
    "#! O'Brien C:\\ #\\\" a[ &{\n",
    "#! (a\n \"b\") ",
    "#! x #|\n|# ",
    "#! smile :-) \"\n",
    "#! 2019,\n",
    "#!---toml\n\"(\n#! no\n---\n",
    "#!----\n---\n|\n----\n"
  };
  private static final String[] LITERALS = {
    "#!```\n\"\n#! no\n```", "#!````sql\n  ;```\n  !#\n  !````"
  };

  private final Random random;
  private final boolean withLiterals;
  private final List<String> tokens = new ArrayList<>();

  Programs(long seed, boolean withLiterals) {
    this.random = new Random(seed);
    this.withLiterals = withLiterals;
    for (int forms = 1 + random.nextInt(4); forms > 0; forms--) {
      addForm(3);
    }
  }

  String plain() {
    return String.join(" ", tokens) + "\n";
  }

  String withDirectives() {
    StringBuilder text = new StringBuilder(random.nextBoolean() ? "#!/usr/bin/env kawa \"\n" : "");
    for (String token : tokens) {
      text.append(pick(ATMOSPHERE))
          .append(random.nextInt(3) == 0 ? pick(DIRECTIVES) : "")
          .append(token);
    }
    return text.append(' ').append(pick(DIRECTIVES)).toString();
  }

  private void addForm(int depth) {
    switch (depth == 0 ? 0 : random.nextInt(9)) {
      case 1, 2 -> addSequence("(", depth, ")");
      case 3 -> addSequence("#(", depth, ")");
      case 4 -> addSequence("[", depth, "]");
      case 5 -> addSequence(pick(new String[] {"&{a&[", "&t[", "#<a>&["}), depth, null);
      case 6 -> {
        tokens.add(pick(new String[] {"'", "`", ",@", "#'", "#; a"}));
        addForm(depth - 1);
      }
      default -> tokens.add(pick(withLiterals && random.nextInt(8) == 0 ? LITERALS : ATOMS));
    }
  }

  private void addSequence(String open, int depth, String close) {
    tokens.add(open);
    for (int count = random.nextInt(4); count > 0; count--) {
      addForm(depth - 1);
    }
    tokens.add(
        close != null
            ? close
            : open.startsWith("#") ? "]</a>" : open.contains("{") ? "];}" : "]{;}");
  }

  private String pick(String[] choices) {
    return choices[random.nextInt(choices.length)];
  }
}
