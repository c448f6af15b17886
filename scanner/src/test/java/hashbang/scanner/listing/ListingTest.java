package hashbang.scanner.listing;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.reader.Diagnostic;
import hashbang.reader.Hashbang;
import hashbang.scanner.ScannedFolderFixture;
import hashbang.scanner.walk.Selection;
import hashbang.scanner.walk.Walk;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ListingTest extends ScannedFolderFixture {
  @Test
  void warnsOfLinesThatWillBeMissed() throws IOException {
    file(
        "a.scm",
        "\ufeff#!/usr/bin/env kawa -f\r\n\n#! -*- scheme -*-\n\n\n#! vim: sw=2\n#! Local Variables:\n"
            + "; filler\n".repeat(400));
    file(
        "fine.scm",
        "#!/usr/bin/env -S kawa -f\n#! -*- scheme -*-\n"
            + "\n".repeat(9)
            + "#! vim: sw=2\n#! Local Variables:\n#! a: 1\n#! End:\n");
    assertThat(warnings())
        .hasLineCount(7)
        .doesNotContain("fine.scm")
        .containsSubsequence(
            "byte-order mark",
            "ends in CR",
            "env -S",
            "a.scm:3:1",
            "a.scm:6:1",
            "last 3000",
            "End:");
  }

  @Test
  void warnsOfShebangsThatEnvRejects() throws IOException {
    file("a.scm", "#!/usr/bin/env \"kawa\"\n")
        .file("b.scm", "#!/usr/bin/env kawa !#\n")
        .file("c.scm", "#!/usr/bin/env -S kawa $X\r\n")
        .file("fine.scm", "#!/usr/bin/env -S kawa ${X} # !#\r\n");
    assertThat(warnings())
        .hasLineCount(3)
        .containsSubsequence("a.scm:1:1", "env -S", "b.scm:1:1", "'!#'", "c.scm:1:1", "${NAME}");
  }

  @Test
  void warnsOfBlocksThatEmacsRejects() throws IOException {
    String opening = "#! ; Local Variables:\n";
    file("a.scm", opening + "#! ; a: 1\n#! End:\n")
        .file("b.scm", opening + "#! ; a: 1\n#! ; b: (c\n#! ; End:\n")
        .file("c.scm", opening + "#! ; a: (b\n#! ;\n#! ; )\n#! ; End:\n")
        .file("d.scm", "#! Local Variables:\n#! ; a: (b\n#! ; c)\n#! End:\n")
        .file("e.scm", "#! Local Variables:\n#! a: (b\n  c)\n#! End:\n")
        .file("fine.scm", opening + "#! ; a: (b\n#! ;   c)\n#! ; coding: utf-8\n#! ; End:\n");
    assertThat(warnings())
        .hasLineCount(5)
        .containsSubsequence(
            "a.scm:1:1", "unless '#! ; End:'",
            "b.scm:1:1", "value on line 3",
            "c.scm:1:1", "for line 3",
            "d.scm:1:1", "for line 2",
            "e.scm:1:1", "for line 3");
  }

  /** A line for each diagnostic in the folder. None may be an error. */
  private String warnings() {
    Hashbang reader = Hashbang.builder().build();
    Walk.Result<Listing> found =
        walk(new Selection(false, List.of()), file -> Listing.of(file, reader), ".");
    assertThat(found.troubles()).isEmpty();
    List<Diagnostic> all =
        found.files().stream().flatMap(file -> file.diagnostics().stream()).toList();
    assertThat(all).allMatch(each -> each.severity() == Diagnostic.Severity.WARNING);
    return all.stream().map(Diagnostic::toString).collect(Collectors.joining("\n"));
  }
}
